package io.crosspatch.rtp;

import java.util.concurrent.TimeUnit;

/**
 * Notices when a buffer's delay has crept away from where it began, because the sender's clock is not ours or a stall
 * stretched it. It watches the <em>slack</em>, how long before its deadline a packet comes: the greatest slack in a
 * window belongs to the packet that the network delayed least, so jitter does not move it.
 */
public final class DriftEstimator {
    private static final long WINDOW_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long TOLERANCE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private long windowEndsNanos;
    private long mostSlackNanos;
    private long leastSlackNanos;
    private boolean hasBaseline;
    private long baselineNanos;
    private long errorNanos;

    public void reset(long nowNanos) {
        hasBaseline = false;
        errorNanos = 0;
        openWindow(nowNanos);
    }

    public void observe(long slackNanos, long nowNanos) {
        mostSlackNanos = Math.max(mostSlackNanos, slackNanos);
        leastSlackNanos = Math.min(leastSlackNanos, slackNanos);
        if (nowNanos - windowEndsNanos < 0) {
            return;
        }
        if (!hasBaseline) {
            hasBaseline = true;
            baselineNanos = mostSlackNanos;
        }
        // Delay that the slowest packet needed is not excess.
        errorNanos = Math.min(mostSlackNanos - baselineNanos, Math.max(0, leastSlackNanos));
        openWindow(nowNanos);
    }

    /**
     * The steps to skip now: 1, -1 to play one twice, or mostly 0. A correction waits for a pause in the speech,
     * unless none comes before the error has grown by 10 ms more.
     */
    public int takeCorrection(long stepNanos, boolean inPause, long nowNanos) {
        // A long step must not be skipped for an excess so small that it would have to be put back.
        long tolerance =
                errorNanos < 0 ? TOLERANCE_NANOS : Math.max(TOLERANCE_NANOS, stepNanos - TOLERANCE_NANOS * 3 / 4);
        if (Math.abs(errorNanos) < (inPause ? tolerance : tolerance + TOLERANCE_NANOS / 2)) {
            return 0;
        }
        int steps = Long.signum(errorNanos);
        errorNanos = 0;
        openWindow(nowNanos);
        return steps;
    }

    private void openWindow(long nowNanos) {
        windowEndsNanos = nowNanos + WINDOW_NANOS;
        mostSlackNanos = Long.MIN_VALUE;
        leastSlackNanos = Long.MAX_VALUE;
    }
}
