package io.crosspatch.gateway.leg.sip.sdp;

import io.crosspatch.codec.Codec;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.gateway.leg.rtp.RtpReader;
import io.crosspatch.rtp.RtpClock;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an offer and its answer come to.
 *
 * @param rtp where we send; a zero address is nowhere
 * @param rtcp the same as {@code rtp} if the two share a port
 * @param hears whether the peer wants to hear the patch
 * @param talks whether the peer may be heard. One that has put us on hold may not: it would send music
 */
public record MediaPlan(
        Payloads payloads,
        InetSocketAddress rtp,
        InetSocketAddress rtcp,
        boolean hears,
        boolean talks,
        @Nullable Keys keys) {

    private static final int MAX_PACKET_MILLIS = 180;
    private static final int MAX_SPEECH_BYTES = 1280;

    /** The two directions have one codec, but each may have its own numbers. */
    public record Payloads(Codec codec, RtpFormat sent, RtpFormat received, int sentDigitType, int receivedDigitType) {}

    public record Keys(SrtpKey ours, SrtpKey theirs) {}

    /** Such as "pcmu" or "pcmu, SRTP". */
    public String summary() {
        return payloads.sent().format().name() + (keys == null ? "" : ", SRTP");
    }

    /** Combines our stream with the peer's, if they have a codec in common and agree about encryption. */
    static Optional<MediaPlan> of(MediaStream ours, MediaStream theirs, List<SdpCodec> codecs) {
        InetAddress host = theirs.host();
        Optional<Payloads> payloads = payloadsOf(ours, theirs, codecs);
        Keys keys = keysOf(ours, theirs).orElse(null);
        if (host == null
                || payloads.isEmpty()
                || ours.isSecure() != theirs.isSecure()
                || (ours.isSecure() && keys == null)) {
            return Optional.empty();
        }
        InetSocketAddress rtp = new InetSocketAddress(host, theirs.port());
        boolean muxed =
                ours.attributes().contains("rtcp-mux") && theirs.attributes().contains("rtcp-mux");
        int rtcpPort = Math.min(theirs.number("rtcp:").orElse(theirs.port() + 1), 0xFFFF);
        boolean hears = ours.direction().sends() && theirs.direction().receives() && !theirs.hasZeroAddress();
        boolean talks =
                hears && ours.direction().receives() && theirs.direction().sends();
        return Optional.of(new MediaPlan(
                payloads.get(), rtp, muxed ? rtp : new InetSocketAddress(host, rtcpPort), hears, talks, keys));
    }

    private static Optional<Payloads> payloadsOf(MediaStream ours, MediaStream theirs, List<SdpCodec> codecs) {
        for (Payload sent : Payload.allOf(theirs)) {
            Optional<Payload> received =
                    Payload.allOf(ours).stream().filter(sent::matches).findFirst();
            if (sent.isAmong(codecs) && received.isPresent()) {
                return Optional.of(new Payloads(
                        sent.codec(),
                        withPacketTime(sent.rtpFormat(), theirs),
                        received.get().rtpFormat(),
                        digitType(theirs),
                        digitType(ours)));
            }
        }
        return Optional.empty();
    }

    private static int digitType(MediaStream stream) {
        return Payload.allOf(stream).stream()
                .filter(Payload::isDigits)
                .map(Payload::type)
                .findFirst()
                .orElse(RtpReader.NO_DIGITS);
    }

    /** The longest packet of whole frames that is no longer than the peer asks for, and fits a datagram. */
    static RtpFormat withPacketTime(RtpFormat format, MediaStream theirs) {
        int frameMillis = format.codec().frameSamples() / RtpClock.SAMPLES_PER_MILLI;
        int usualMillis = format.framesPerPacket() * frameMillis;
        int askedMillis = theirs.number("ptime:").orElse(0);
        int millis = Math.min(
                askedMillis < frameMillis ? usualMillis : askedMillis,
                theirs.number("maxptime:").orElse(MAX_PACKET_MILLIS));
        int mostFrames = Math.min(
                MAX_PACKET_MILLIS / frameMillis,
                MAX_SPEECH_BYTES / format.format().maxBlockBytes());
        int frames = Math.max(1, Math.min(millis / frameMillis, mostFrames));
        return format.withPacketTime(Duration.ofMillis((long) frames * frameMillis));
    }

    private static Optional<Keys> keysOf(MediaStream ours, MediaStream theirs) {
        return SrtpKey.firstOf(ours)
                .flatMap(own -> SrtpKey.firstOf(theirs)
                        .filter(other -> other.key().suite() == own.key().suite())
                        .map(other -> new Keys(own.key(), other.key())));
    }
}
