package io.crosspatch.rtp;

/**
 * Turns a sender's timestamps into positions, in samples, on a line that never wraps or jumps. A timestamp is believed
 * only as far as sequence numbers and arrival times bear it out; otherwise the speech carries on where it stopped.
 */
public final class Timeline {
    /** The position of a reordered packet whose timestamp fits nowhere. */
    public static final long NOWHERE = Long.MIN_VALUE;

    private static final int JITTER_SAMPLES = 60 * RtpClock.SAMPLES_PER_MILLI;
    private static final int MAX_BURST_LOSS_SAMPLES = 500 * RtpClock.SAMPLES_PER_MILLI;
    private static final int MAX_REORDER_SAMPLES = 2000 * RtpClock.SAMPLES_PER_MILLI;
    /** A sender that comes back after this long has paused; sooner, it has only restarted. */
    private static final int PAUSE_SAMPLES = 200 * RtpClock.SAMPLES_PER_MILLI;
    /** RFC 3550 §6.4.1. */
    private static final double JITTER_GAIN = 1.0 / 16;

    private boolean started;
    private boolean restarted = true;
    private int newestTimestamp;
    private long newestPosition = MAX_REORDER_SAMPLES;
    private int newestSamples;
    private long newestNanos;
    private boolean continuous;
    private double jitterSamples;

    /** Says that the next timestamp has nothing to do with the last. */
    public void restart() {
        restarted = true;
    }

    /** Places the newest packet, which jumped over {@code skipped} sequence numbers. */
    public long placeNext(int timestamp, int samples, int skipped, long nowNanos) {
        long elapsed = started ? RtpClock.samples(nowNanos - newestNanos) : 0;
        long gap = (long) (timestamp - newestTimestamp) - newestSamples;
        long lost = Math.min((long) skipped * Math.max(samples, newestSamples), MAX_BURST_LOSS_SAMPLES);
        // Some senders stamp packets by their wall clock, a few samples off.
        continuous = !restarted && Math.abs(gap) < newestSamples / 2;
        if (continuous) {
            gap = 0;
        } else if (restarted || gap < 0 || gap > elapsed + lost + JITTER_SAMPLES) {
            gap = elapsed > newestSamples + PAUSE_SAMPLES ? elapsed - newestSamples : 0;
        }
        if (continuous || (!restarted && skipped > 0)) {
            jitterSamples += (Math.abs(elapsed - newestSamples - gap) - jitterSamples) * JITTER_GAIN;
        }
        started = true;
        restarted = false;
        newestPosition += newestSamples + gap;
        newestTimestamp = timestamp;
        newestSamples = samples;
        newestNanos = nowNanos;
        return newestPosition;
    }

    /** Places a packet that later ones overtook. */
    public long placeReordered(int timestamp) {
        int behind = newestTimestamp - timestamp;
        return !restarted && behind > 0 && behind <= MAX_REORDER_SAMPLES ? newestPosition - behind : NOWHERE;
    }

    /** Whether the newest packet's timestamp followed on from the one before. */
    public boolean isContinuous() {
        return continuous;
    }

    /** The interarrival jitter of RFC 3550 §6.4.1. */
    public int jitterSamples() {
        return (int) jitterSamples;
    }
}
