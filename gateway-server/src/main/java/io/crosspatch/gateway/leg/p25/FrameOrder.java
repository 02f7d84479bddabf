package io.crosspatch.gateway.leg.p25;

import static io.crosspatch.gateway.leg.p25.Superframe.FRAMES;
import static io.crosspatch.gateway.leg.p25.Superframe.LDU_FRAMES;

import io.crosspatch.codec.Frame;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the frames of a call by their slots, which are the only sign of loss or reordering that every peer gives,
 * and keeps the last superframe. A frame's number, modulo 18, is its slot.
 */
final class FrameOrder {
    static final long NONE = -1;

    /** A frame that comes later than this is a new one after a loss: even the shortest such loss takes 200 ms. */
    private static final long OVERTAKING_NANOS = TimeUnit.MILLISECONDS.toNanos(150);

    private final Frame[] frames = Frame.array(Superframe.IMBE.codec(), FRAMES);
    private final long[] numbers = new long[FRAMES];
    private long newest = NONE;
    private long newestNanos;

    void restart() {
        Arrays.fill(numbers, NONE);
        newest = NONE;
    }

    /** Keeps a copy of a frame and returns its number, or {@link #NONE} if it has come before. */
    long place(int slot, Frame frame, long nowNanos) {
        long number = newest == NONE ? slot : latestInSlot(slot) + FRAMES;
        if (isJustBehind(slot, nowNanos)) {
            if (numbers[slot] != latestInSlot(slot)) {
                number = latestInSlot(slot);
            } else if (Arrays.equals(frame.bytes(), frames[slot].bytes())) {
                return NONE;
            }
        }
        numbers[slot] = number;
        frames[slot].copyFrom(frame);
        if (number > newest) {
            newest = number;
            newestNanos = nowNanos;
        }
        return number;
    }

    /** Whether a frame of this slot could be a copy of a recent one, or have been overtaken. */
    boolean isJustBehind(int slot, long nowNanos) {
        long number = latestInSlot(slot);
        return number >= 0 && newest - number < LDU_FRAMES && nowNanos - newestNanos < OVERTAKING_NANOS;
    }

    private long latestInSlot(int slot) {
        return newest - Math.floorMod(newest - slot, FRAMES);
    }

    long newest() {
        return newest;
    }

    @Nullable
    Frame find(long number) {
        int slot = Math.floorMod(number, FRAMES);
        return numbers[slot] == number ? frames[slot] : null;
    }
}
