package io.crosspatch.gateway.patch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A bounded queue of objects that are made once and reused. */
final class Ring<T> {
    private final List<T> slots;
    private int first;
    private int size;

    Ring(int capacity, Supplier<T> maker) {
        slots = new ArrayList<>(capacity);
        for (int i = 0; i < capacity; i++) {
            slots.add(maker.get());
        }
    }

    int size() {
        return size;
    }

    boolean isEmpty() {
        return size == 0;
    }

    boolean isFull() {
        return size == slots.size();
    }

    /** The element this many places behind the oldest. */
    T get(int place) {
        return slots.get((first + place) % slots.size());
    }

    T first() {
        return get(0);
    }

    T last() {
        return get(size - 1);
    }

    /** Adds an element to a ring that is not full, and returns it to be filled in. */
    T add() {
        return get(size++);
    }

    void removeFirst() {
        first = (first + 1) % slots.size();
        size--;
    }

    /** Keeps only this many of the oldest. */
    void truncate(int newSize) {
        size = newSize;
    }
}
