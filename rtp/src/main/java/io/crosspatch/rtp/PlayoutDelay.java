package io.crosspatch.rtp;

import java.util.concurrent.TimeUnit;

/**
 * Chooses how long a playout buffer waits, from the <em>lateness</em> of packets: how long after their place in an even
 * stream they come. What one transmission teaches is used for the start of the next, and then forgotten.
 */
public final class PlayoutDelay {
    private static final long MARGIN_NANOS = TimeUnit.MILLISECONDS.toNanos(15);
    /** Lateness beyond this is a stall, not jitter, and is no reason to make every frame wait. */
    private static final long MAX_JITTER_NANOS = TimeUnit.MILLISECONDS.toNanos(150);

    private static final long MEMORY_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final long leastNanos;
    private long startNanos;
    private long packetNanos;
    private long worstLatenessNanos;
    private long lastPacketNanos;

    public PlayoutDelay(long leastNanos) {
        this.leastNanos = leastNanos;
    }

    /** A transmission begins, in packets of this length. */
    public void begin(long newPacketNanos, long nowNanos) {
        boolean wasJittery = nowNanos - lastPacketNanos < MEMORY_NANOS
                && worstLatenessNanos > leastNanos
                && worstLatenessNanos <= MAX_JITTER_NANOS;
        startNanos = wasJittery ? worstLatenessNanos + MARGIN_NANOS : leastNanos;
        packetNanos = newPacketNanos;
        worstLatenessNanos = 0;
    }

    public void observe(long latenessNanos, long nowNanos) {
        worstLatenessNanos = Math.max(worstLatenessNanos, latenessNanos);
        lastPacketNanos = nowNanos;
    }

    /** How long the first frame waits. */
    public long startNanos() {
        return startNanos;
    }

    /** The lateness allowed to a frame that later ones have overtaken: at least enough for swapped neighbours. */
    public long patienceNanos() {
        long needed = Math.min(Math.max(packetNanos, worstLatenessNanos), MAX_JITTER_NANOS);
        return Math.max(startNanos, needed + MARGIN_NANOS);
    }
}
