package io.crosspatch.codec.tetrapol;

/**
 * Slides {@link #TAPS} taps along a signal, in a loop that the JIT turns into vector instructions.
 *
 * <p>It does so only if the loop is small and its indices differ by whole vectors. So a pass takes every eighth tap,
 * and has a copy of the signal that is shifted to suit it.
 */
final class LongCorrelator {
    static final int TAPS = 32;

    private static final int STRIDE = 8;

    private final float[][] shifted;

    LongCorrelator(int maxCount) {
        shifted = new float[STRIDE][maxCount + TAPS - STRIDE];
    }

    /** Adds to {@code sums[k]} the sum over i of {@code taps[first + i] * signal[from + k + i]}. */
    void add(float[] taps, int first, float[] signal, int from, float[] sums, int count) {
        for (int shift = 0; shift < STRIDE; shift++) {
            System.arraycopy(signal, from + shift, shifted[shift], 0, count + TAPS - STRIDE);
        }
        for (int shift = 0; shift < STRIDE; shift++) {
            addPass(taps, first + shift, shifted[shift], sums, count);
        }
    }

    private static void addPass(float[] taps, int first, float[] signal, float[] sums, int count) {
        float t0 = taps[first];
        float t1 = taps[first + STRIDE];
        float t2 = taps[first + 2 * STRIDE];
        float t3 = taps[first + 3 * STRIDE];
        for (int k = 0; k < count; k++) {
            sums[k] += (t0 * signal[k] + t1 * signal[k + STRIDE])
                    + (t2 * signal[k + 2 * STRIDE] + t3 * signal[k + 3 * STRIDE]);
        }
    }
}
