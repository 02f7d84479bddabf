package io.crosspatch.gateway.time;

/** Monotonic time, which stepping the wall clock does not disturb. */
@FunctionalInterface
public interface NanoClock {
    /** Nanoseconds since the clock began: never negative, so instants compare directly. */
    long nanoTime();

    /** Real time. */
    static NanoClock system() {
        long origin = System.nanoTime();
        return () -> System.nanoTime() - origin;
    }
}
