package io.crosspatch.rtp;

import java.util.concurrent.TimeUnit;

/**
 * Notices when a buffer's delay has crept away from where it began, because the sender's clock is not ours or a stall
 * stretched it. It watches the <em>slack</em>, how long before its deadline a packet comes: the greatest slack in a
 * window belongs to the packet that the network delayed least, so jitter does not move it.
 */
public final class DriftEstimator {
    private static final long WINDOW_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final long stepNanos;
    private long windowEndsNanos;
    private long mostSlackNanos;
    private long leastSlackNanos;
    private boolean hasBaseline;
    private long baselineNanos;
    private long errorNanos;

    /** Makes an estimator for a buffer that corrects by this much at a time. */
    public DriftEstimator(long stepNanos) {
        this.stepNanos = stepNanos;
    }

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
     * unless none comes before the error has doubled.
     */
    public int takeCorrection(boolean inPause, long nowNanos) {
        if (Math.abs(errorNanos) < (inPause ? stepNanos : 2 * stepNanos)) {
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
