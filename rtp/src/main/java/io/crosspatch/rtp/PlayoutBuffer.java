package io.crosspatch.rtp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Holds the newest frames of a stream by their index, in whatever order they come, in slots that are reused. */
public final class PlayoutBuffer<T> {
    private final T[] slots;
    private final long[] indexes;
    private long endIndex;

    public PlayoutBuffer(T[] slots) {
        this.slots = slots;
        indexes = new long[slots.length];
        Arrays.fill(indexes, Long.MIN_VALUE);
    }

    /** The frame of this index, if it has come and has not been overwritten. */
    public @Nullable T find(long index) {
        int slot = Math.floorMod(index, slots.length);
        return indexes[slot] == index ? slots[slot] : null;
    }

    /** Takes the slot for an index no older than {@link #oldestIndex()}; the caller fills it. */
    public T claim(long index) {
        int slot = Math.floorMod(index, slots.length);
        indexes[slot] = index;
        endIndex = Math.max(endIndex, index + 1);
        return slots[slot];
    }

    /** The index after the newest frame. */
    public long endIndex() {
        return endIndex;
    }

    /** Frames before this index have had to make room. */
    public long oldestIndex() {
        return endIndex - slots.length;
    }
}
