package io.crosspatch.codec.tetra;

/**
 * Pitch lags and their codes. A lag is held in thirds of a sample.
 *
 * <p>The first subframe's code is absolute, in thirds up to 85 samples and in whole samples beyond. The others count
 * thirds within a window around the first subframe's lag.
 */
final class Lag {
    static final int MIN_SAMPLES = 20;
    static final int MAX_SAMPLES = 143;

    /** From here on, an absolute code has no fractions. */
    static final int COARSE_SAMPLES = 85;

    /** The whole lags in the window of the later subframes. */
    static final int RELATIVE_LAGS = 10;

    private static final int FINE_OFFSET = 58;
    private static final int COARSE_OFFSET = 112;

    private Lag() {}

    /** The nearest whole lag. */
    static int samples(int thirds) {
        return (thirds + 1) / 3;
    }

    /** The first of {@code count} legal whole lags with {@code centre} in their middle, or as near as can be. */
    static int windowStart(int centre, int count) {
        return Math.min(Math.max(centre - count / 2, MIN_SAMPLES), MAX_SAMPLES + 1 - count);
    }

    static int encodeAbsolute(int thirds) {
        return samples(thirds) <= COARSE_SAMPLES ? thirds - FINE_OFFSET : samples(thirds) + COARSE_OFFSET;
    }

    static int decodeAbsolute(int code) {
        return code < COARSE_SAMPLES + COARSE_OFFSET ? code + FINE_OFFSET : 3 * (code - COARSE_OFFSET);
    }

    static int encodeRelative(int thirds, int firstThirds) {
        return thirds - decodeRelative(0, firstThirds);
    }

    static int decodeRelative(int code, int firstThirds) {
        return 3 * windowStart(samples(firstThirds), RELATIVE_LAGS) - 2 + code;
    }
}
