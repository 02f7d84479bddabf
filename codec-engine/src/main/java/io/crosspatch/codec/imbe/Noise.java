package io.crosspatch.codec.imbe;

/** A pseudo-random sequence that starts anew with each stream. */
final class Noise {
    private static final int SEED = 3147;

    private int state = SEED;

    /** Uniform over all ints. The high bits are the random ones. */
    int next() {
        state = 1_664_525 * state + 1_013_904_223;
        return state;
    }

    void reset() {
        state = SEED;
    }
}
