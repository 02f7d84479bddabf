package io.crosspatch.codec.tetra;

/**
 * Two signed 32-bit numbers in one {@code long}, as {@code lower + upper * 2^32}.
 *
 * <p>Adding pairs, or multiplying one by a plain number, works on both halves at once, which halves the codec's
 * multiplications. The results are exact whenever both fit 32 bits.
 */
final class Pair {
    /** Added to a pair, makes its lower half positive, so that a plain shift reads the upper one. */
    static final long BIAS = 1L << 31;

    private static final long SIGN_BITS = Long.MIN_VALUE | BIAS;

    private Pair() {}

    static long of(int lower, int upper) {
        return lower + ((long) upper << 32);
    }

    static long ofBoth(int value) {
        return of(value, value);
    }

    static int lower(long pair) {
        return (int) pair;
    }

    static int upper(long pair) {
        return (int) ((pair + BIAS) >> 32);
    }

    /** Whether either half is negative. Pairs may be or-ed together first. */
    static boolean anyNegative(long pair) {
        return (pair & SIGN_BITS) != 0;
    }
}
