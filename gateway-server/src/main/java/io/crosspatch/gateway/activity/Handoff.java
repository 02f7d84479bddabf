package io.crosspatch.gateway.activity;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A ring of reused slots, which one thread fills and one other empties. Neither allocates, locks or waits. */
final class Handoff<T> {
    private final List<T> slots;
    private final AtomicLong filled = new AtomicLong();
    private final AtomicLong emptied = new AtomicLong();

    Handoff(int capacity, Supplier<T> newSlot) {
        slots = Stream.generate(newSlot).limit(capacity).toList();
    }

    int capacity() {
        return slots.size();
    }

    /** The slot to fill and then {@link #publish}, or null if that would leave fewer than {@code reserve} free. */
    @Nullable
    T claim(int reserve) {
        long next = filled.getPlain();
        return next - emptied.getAcquire() < slots.size() - reserve ? slot(next) : null;
    }

    void publish() {
        filled.setRelease(filled.getPlain() + 1);
    }

    /** The oldest slot, to read and then {@link #release}, or null. */
    @Nullable
    T peek() {
        long next = emptied.getPlain();
        return next < filled.getAcquire() ? slot(next) : null;
    }

    void release() {
        emptied.setRelease(emptied.getPlain() + 1);
    }

    private T slot(long index) {
        return slots.get((int) (index % slots.size()));
    }
}
