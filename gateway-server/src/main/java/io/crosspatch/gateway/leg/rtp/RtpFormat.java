package io.crosspatch.gateway.leg.rtp;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.rtp.RtpClock;
import io.crosspatch.rtp.payload.AmrPayload;
import io.crosspatch.rtp.payload.PayloadFormat;
import io.crosspatch.rtp.payload.SamplePayload;
import io.crosspatch.rtp.payload.TetraPayload;
import io.crosspatch.rtp.payload.WholeBlockPayload;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** How a format travels in RTP. */
public record RtpFormat(Format format, PayloadFormat payload, int payloadType, int framesPerPacket) {
    private static final int FIRST_DYNAMIC_TYPE = 96;
    private static final int PCMU_TYPE = 0;
    private static final int PCMA_TYPE = 8;
    /** What fits an Ethernet frame behind the headers of IPv6, UDP and SRTP. */
    private static final int MAX_PAYLOAD_BYTES = 1400;

    /** The reference programs' files, with a 16-bit word for each bit. */
    private static final Set<String> FILE_ONLY = Set.of("cod", "690");

    /** The formats that have an RTP payload. */
    public static List<Format> carried() {
        return Formats.all().stream()
                .filter(format -> !FILE_ONLY.contains(format.name()))
                .toList();
    }

    /** The defaults. Only a format with a payload of its own needs a case here; the rest go as whole blocks. */
    public static RtpFormat of(Format format) {
        return switch (format.name()) {
            case "pcmu" -> samples(format, PCMU_TYPE);
            case "pcma" -> samples(format, PCMA_TYPE);
            case "l16", "pcm" -> samples(format, FIRST_DYNAMIC_TYPE);
            case "tetra" -> new RtpFormat(format, new TetraPayload(), FIRST_DYNAMIC_TYPE, 2);
            case "amr" -> new RtpFormat(format, new AmrPayload(true), FIRST_DYNAMIC_TYPE, 1);
            default ->
                new RtpFormat(
                        format,
                        new WholeBlockPayload(format.maxBlockBytes()),
                        FIRST_DYNAMIC_TYPE,
                        format.framesPerBlock());
        };
    }

    private static RtpFormat samples(Format format, int payloadType) {
        return new RtpFormat(format, new SamplePayload(format.codec().bytesPerSample()), payloadType, 2);
    }

    public Codec codec() {
        return format.codec();
    }

    public int packetSamples() {
        return framesPerPacket * codec().frameSamples();
    }

    public RtpFormat withPayloadType(int newType) {
        return new RtpFormat(format, payload, newType, framesPerPacket);
    }

    /**
     * Chooses between the two modes of RFC 4867.
     *
     * @throws IllegalArgumentException if this is not AMR
     */
    public RtpFormat withOctetAlign(boolean octetAligned) {
        if (!(payload instanceof AmrPayload)) {
            throw new IllegalArgumentException("applies only to amr, not to " + format.name());
        }
        return new RtpFormat(format, new AmrPayload(octetAligned), payloadType, framesPerPacket);
    }

    /**
     * Sets the speech in each packet that is sent.
     *
     * @throws IllegalArgumentException if it is not whole blocks, or too much for a packet
     */
    public RtpFormat withPacketTime(Duration packetTime) {
        int blockMillis = format.framesPerBlock() * codec().frameSamples() / RtpClock.SAMPLES_PER_MILLI;
        int blocks = (int) (packetTime.toMillis() / blockMillis);
        if (blocks == 0 || packetTime.toMillis() % blockMillis != 0) {
            throw new IllegalArgumentException("must be a multiple of " + blockMillis + "ms for " + format.name());
        }
        int mostBlocks = MAX_PAYLOAD_BYTES / format.maxBlockBytes();
        if (blocks > mostBlocks) {
            throw new IllegalArgumentException(
                    "can be at most " + mostBlocks * blockMillis + "ms for " + format.name());
        }
        return new RtpFormat(format, payload, payloadType, blocks * format.framesPerBlock());
    }
}
