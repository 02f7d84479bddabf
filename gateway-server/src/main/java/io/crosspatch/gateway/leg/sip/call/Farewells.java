package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.gateway.time.Scheduler;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;

/** The BYEs, CANCELs and withdrawals that are on their way, so that a stop can wait a moment for them. */
final class Farewells {
    /** Time for three tries over UDP. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private record Waiter(long lastFarewell, Runnable task) {}

    private final Scheduler scheduler;
    private final SortedSet<Long> pending = new TreeSet<>();
    private final Queue<Waiter> waiters = new ArrayDeque<>();
    private long begun;

    Farewells(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    /** Returns what is to be run when the peer has responded. */
    Runnable begin() {
        long farewell = ++begun;
        pending.add(farewell);
        Runnable done = () -> {
            pending.remove(farewell);
            release();
        };
        scheduler.newTimer(done).after(PATIENCE_NANOS);
        return done;
    }

    /** Runs a task once those that have begun by now are over. */
    void afterAll(Runnable task) {
        waiters.add(new Waiter(begun, task));
        release();
    }

    private void release() {
        while (!waiters.isEmpty()
                && (pending.isEmpty() || pending.first() > waiters.element().lastFarewell())) {
            scheduler.newTimer(waiters.remove().task()).after(0);
        }
    }
}
