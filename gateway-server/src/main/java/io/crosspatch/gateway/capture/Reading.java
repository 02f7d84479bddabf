package io.crosspatch.gateway.capture;

import io.crosspatch.gateway.leg.Wiretap;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.gateway.leg.rtp.RtpReader;
import org.jspecify.annotations.Nullable;

/**
 * How a stream is read, or why it cannot be.
 *
 * @param description its codec and how that is known, or else the obstacle
 */
record Reading(@Nullable Wiretap wiretap, String description) {
    static Reading of(Wiretap wiretap) {
        return new Reading(wiretap, wiretap.format().name());
    }

    static Reading of(RtpFormat format, String evidence) {
        Wiretap wiretap = new Wiretap(
                format.format(),
                datagram -> true,
                (input, counters) -> new RtpReader(format, RtpReader.NO_DIGITS, input, counters, ssrc -> false)::read);
        return new Reading(wiretap, format.format().name() + " (" + evidence + ")");
    }

    static Reading impossible(String obstacle) {
        return new Reading(null, obstacle);
    }
}
