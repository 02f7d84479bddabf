package io.crosspatch.gateway.time;

import java.util.Arrays;

/** The timers of one thread, in a heap by deadline. Netty's own timers allocate each time they are set. */
public final class Scheduler implements NanoClock {
    /** The next deadline when no timer is set. */
    public static final long NEVER = Long.MAX_VALUE;

    private final NanoClock clock;
    private Timer[] heap = new Timer[4096];
    private int size;

    public Scheduler(NanoClock clock) {
        this.clock = clock;
    }

    @Override
    public long nanoTime() {
        return clock.nanoTime();
    }

    public Timer newTimer(Runnable task) {
        return new Timer(this, task);
    }

    public long nextDeadlineNanos() {
        return size == 0 ? NEVER : heap[0].deadlineNanos;
    }

    /** Runs the earliest timer if it is due by this time, and says whether it was. */
    public boolean runNext(long nowNanos) {
        if (nextDeadlineNanos() > nowNanos) {
            return false;
        }
        Timer timer = heap[0];
        remove(timer);
        timer.task.run();
        return true;
    }

    void set(Timer timer, long deadlineNanos) {
        timer.deadlineNanos = deadlineNanos;
        if (!timer.isSet()) {
            if (size == heap.length) {
                heap = Arrays.copyOf(heap, 2 * size);
            }
            timer.heapIndex = size++;
        }
        settle(timer, timer.heapIndex);
    }

    @SuppressWarnings("NullAway") // Places beyond the size are never read.
    void remove(Timer timer) {
        if (!timer.isSet()) {
            return;
        }
        Timer last = heap[--size];
        heap[size] = null;
        if (last != timer) {
            settle(last, timer.heapIndex);
        }
        timer.heapIndex = Timer.IDLE;
    }

    /** Moves a timer up or down from a free place to where it belongs. */
    private void settle(Timer timer, int from) {
        int at = from;
        while (at > 0 && heap[(at - 1) / 2].deadlineNanos > timer.deadlineNanos) {
            at = moveInto(at, (at - 1) / 2);
        }
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && heap[child + 1].deadlineNanos < heap[child].deadlineNanos) {
                child++;
            }
            if (heap[child].deadlineNanos >= timer.deadlineNanos) {
                break;
            }
            at = moveInto(at, child);
        }
        heap[at] = timer;
        timer.heapIndex = at;
    }

    private int moveInto(int free, int from) {
        heap[free] = heap[from];
        heap[free].heapIndex = free;
        return from;
    }
}
