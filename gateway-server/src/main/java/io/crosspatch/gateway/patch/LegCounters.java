package io.crosspatch.gateway.patch;

import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/** One leg's totals. Any thread may add to them or read them. */
public final class LegCounters {
    private static final int FIRST_DROP = Count.values().length;
    private static final int FIRST_ENDING = FIRST_DROP + Drop.values().length;
    private static final int SIZE = FIRST_ENDING + Ending.values().length;

    private final AtomicLongArray totals = new AtomicLongArray(SIZE);
    private volatile @Nullable Throwable lastFault;

    public void count(Count what) {
        add(what, 1);
    }

    public void add(Count what, long amount) {
        totals.addAndGet(slot(0, what), amount);
    }

    public void drop(Drop why) {
        drop(why, 1);
    }

    public void drop(Drop why, long amount) {
        totals.addAndGet(slot(FIRST_DROP, why), amount);
    }

    /** Counts an error that was caught, and keeps it for another thread to log. */
    public void fault(Throwable fault) {
        lastFault = fault;
        count(Count.FAULTS);
    }

    void ended(Ending why) {
        totals.incrementAndGet(slot(FIRST_ENDING, why));
    }

    public long get(Count what) {
        return totals.get(slot(0, what));
    }

    public long get(Drop why) {
        return totals.get(slot(FIRST_DROP, why));
    }

    public long get(Ending why) {
        return totals.get(slot(FIRST_ENDING, why));
    }

    public @Nullable Throwable lastFault() {
        return lastFault;
    }

    @SuppressWarnings("EnumOrdinal") // The index never leaves this class, and an EnumMap would box.
    private static int slot(int first, Enum<?> constant) {
        return first + constant.ordinal();
    }
}
