package io.crosspatch.gateway.time;

/** A task with at most one deadline, which can be set again and again. It belongs to its scheduler's thread. */
public final class Timer {
    static final int IDLE = -1;

    private final Scheduler scheduler;
    final Runnable task;
    long deadlineNanos;
    int heapIndex = IDLE;

    Timer(Scheduler scheduler, Runnable task) {
        this.scheduler = scheduler;
        this.task = task;
    }

    /** Runs the task once at this time, in place of any deadline set before. */
    public void at(long deadlineNanos) {
        scheduler.set(this, deadlineNanos);
    }

    public void after(long delayNanos) {
        at(scheduler.nanoTime() + delayNanos);
    }

    public void cancel() {
        scheduler.remove(this);
    }

    public boolean isSet() {
        return heapIndex != IDLE;
    }
}
