package io.crosspatch.gateway.testing;

import io.crosspatch.gateway.time.Scheduler;
import java.util.concurrent.TimeUnit;

/** A scheduler on a clock that moves only when a test moves it. */
public final class ManualTime {
    private long nowNanos = TimeUnit.HOURS.toNanos(1);
    private final long originNanos = nowNanos;
    private final Scheduler scheduler = new Scheduler(() -> nowNanos);

    public Scheduler scheduler() {
        return scheduler;
    }

    /** Milliseconds since the test began. */
    public double millis() {
        return (nowNanos - originNanos) / 1e6;
    }

    /** Does something when the test has run for this long. */
    public void at(double millis, Runnable action) {
        scheduler.newTimer(action).at(originNanos + Math.round(millis * 1e6));
    }

    /** Moves time on, running each timer exactly when it is due. */
    public void advance(double millis) {
        long until = nowNanos + Math.round(millis * 1e6);
        while (scheduler.nextDeadlineNanos() <= until) {
            nowNanos = Math.max(nowNanos, scheduler.nextDeadlineNanos());
            scheduler.runNext(nowNanos);
        }
        nowNanos = until;
    }

    /** Runs until no timer is set; it must be a test in which none repeats for ever. */
    public void runUntilIdle() {
        while (!isIdle()) {
            advance(1000);
        }
    }

    public boolean isIdle() {
        return scheduler.nextDeadlineNanos() == Scheduler.NEVER;
    }
}
