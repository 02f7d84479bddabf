package io.crosspatch.gateway.cli;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin of commands that stand at the far end of an {@code rtp} leg; its flags are that leg's keys. */
final class RtpOptions {
    private static final int MAX_PAYLOAD_TYPE = 127;

    @Option(
            names = "--codec",
            paramLabel = "CODEC",
            completionCandidates = CodecNames.class,
            description = "The leg's codec, if it is not the file's own: ${COMPLETION-CANDIDATES}.")
    private @Nullable String codec;

    @Option(
            names = "--payload-type",
            paramLabel = "N",
            description = "By default 0 for pcmu, 8 for pcma, and otherwise 96.")
    private @Nullable Integer payloadType;

    @Option(names = "--bandwidth-efficient", description = "For amr: payloads that are not octet-aligned.")
    private boolean bandwidthEfficient;

    boolean namesCodec() {
        return codec != null;
    }

    /** The format on the wire, for speech that comes from a file of this format or goes to one. */
    RtpFormat format(Format ofFile, FormatOptions options) {
        RtpFormat format = RtpFormat.of(codec == null ? likeFile(ofFile) : options.configure(named(codec)));
        options.requireTakenBy(ofFile, format.format());
        if (payloadType != null) {
            // With the marker bit, 64 to 95 are RTCP (RFC 5761 §4).
            Values.require(
                    payloadType >= 0 && payloadType <= MAX_PAYLOAD_TYPE && (payloadType < 64 || payloadType > 95),
                    "--payload-type must be from 0 to 63 or from 96 to 127");
            format = format.withPayloadType(payloadType);
        }
        try {
            return bandwidthEfficient ? format.withOctetAlign(false) : format;
        } catch (IllegalArgumentException e) {
            throw CommandException.usage("--bandwidth-efficient " + e.getMessage());
        }
    }

    static Format named(String name) {
        return RtpFormat.carried().stream()
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> CommandException.usage(
                        "'" + name + "' is no codec of RTP; give one of " + String.join(", ", new CodecNames())));
    }

    /** A format that only files have goes as the nearest that RTP carries. */
    private static Format likeFile(Format ofFile) {
        List<Format> alike = RtpFormat.carried().stream()
                .filter(format -> format.codec().name().equals(ofFile.codec().name()))
                .filter(format -> format.framesPerBlock() == ofFile.framesPerBlock())
                .toList();
        return alike.stream().anyMatch(format -> format.name().equals(ofFile.name())) ? ofFile : alike.get(0);
    }

    static final class CodecNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return RtpFormat.carried().stream().map(Format::name).iterator();
        }
    }
}
