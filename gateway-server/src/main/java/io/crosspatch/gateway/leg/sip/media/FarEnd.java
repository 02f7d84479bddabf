package io.crosspatch.gateway.leg.sip.media;

import io.crosspatch.gateway.leg.rtp.Latch;
import io.crosspatch.gateway.net.Gate;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** The far end of a call's RTP, or of its RTCP: where we send, and who may send to us. */
final class FarEnd {
    private final boolean latches;
    private final InetAddress signallingHost;
    private final Latch latch = new Latch();
    private @Nullable InetSocketAddress described;
    private @Nullable InetSocketAddress target;

    FarEnd(boolean latches, InetAddress signallingHost) {
        this.latches = latches;
        this.signallingHost = signallingHost;
    }

    /** After new signalling the source is learned afresh. Until then an unchanged address keeps its audio. */
    void describe(InetSocketAddress address) {
        latch.forget();
        if (!address.equals(described)) {
            described = address;
            target = address.getAddress().isAnyLocalAddress() ? null : address;
        }
    }

    boolean admits(InetSocketAddress source, Gate allowed, long nowNanos) {
        InetAddress host = source.getAddress();
        boolean isDescribed = described != null && described.getAddress().equals(host);
        return latches
                ? (isDescribed || host.equals(signallingHost) || allowed.admits(host)) && latch.admits(source, nowNanos)
                : isDescribed;
    }

    /** A packet of the call's stream came from this source. */
    void heardFrom(InetSocketAddress source, long nowNanos) {
        if (latches && target != null) {
            latch.learn(source, nowNanos);
            target = latch.or(target);
        }
    }

    /** Null while there is nowhere to send. */
    @Nullable
    InetSocketAddress target() {
        return target;
    }
}
