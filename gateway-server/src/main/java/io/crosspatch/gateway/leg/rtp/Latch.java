package io.crosspatch.gateway.leg.rtp;

import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Remembers where a peer behind NAT really sends from, so that audio can go back there. */
public final class Latch {
    /** Another host cannot take a live latch over, but may follow one that has gone quiet. */
    private static final long HOLD_NANOS = TimeUnit.SECONDS.toNanos(30);

    private @Nullable InetSocketAddress address;
    private long lastHeardNanos;

    /** Whether a datagram from this source may be read. */
    public boolean admits(InetSocketAddress source, long nowNanos) {
        return address == null
                || address.getAddress().equals(source.getAddress())
                || nowNanos - lastHeardNanos >= HOLD_NANOS;
    }

    /** A valid packet came from this source. */
    public void learn(InetSocketAddress source, long nowNanos) {
        // The object is kept while it is equal, as the socket caches its target by identity.
        address = source.equals(address) ? address : source;
        lastHeardNanos = nowNanos;
    }

    public void forget() {
        address = null;
    }

    /** The learned address, or the given one until there is one. */
    public @Nullable InetSocketAddress or(@Nullable InetSocketAddress configured) {
        return address != null ? address : configured;
    }
}
