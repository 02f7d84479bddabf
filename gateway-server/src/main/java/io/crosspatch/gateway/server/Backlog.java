package io.crosspatch.gateway.server;

import java.util.concurrent.TimeUnit;

/** Tells a loop that is falling ever further behind from one that was held up and is catching up. */
final class Backlog {
    private static final long PERIOD_NANOS = TimeUnit.MILLISECONDS.toNanos(240);
    private static final long FAR_BEHIND_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private long lastDueNanos;
    private long lastLagNanos;

    /**
     * Learns how late a timer ran. If the loop was far behind already and has not gained, this returns the time that its
     * work needs over the time that it has; otherwise 0.
     */
    double overload(long dueNanos, long lagNanos) {
        long periodNanos = dueNanos - lastDueNanos;
        if (periodNanos < PERIOD_NANOS) {
            return 0;
        }
        long growthNanos = lagNanos - lastLagNanos;
        boolean losing = lastLagNanos > FAR_BEHIND_NANOS && growthNanos >= 0;
        lastDueNanos = dueNanos;
        lastLagNanos = lagNanos;
        return losing ? 1 + (double) growthNanos / (double) periodNanos : 0;
    }
}
