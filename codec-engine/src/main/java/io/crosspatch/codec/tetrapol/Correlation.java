package io.crosspatch.codec.tetrapol;

import java.util.Arrays;

/** The sums of products in which the encoder spends most of its time. */
final class Correlation {
    /** The taps that one pass of {@link #slide} holds in registers. */
    private static final int TAPS_PER_PASS = 10;

    private Correlation() {}

    /** Rounds a number of taps up to what {@link #slide} takes. */
    static int wholePasses(int taps) {
        return (taps + TAPS_PER_PASS - 1) / TAPS_PER_PASS * TAPS_PER_PASS;
    }

    static float dot(float[] x, float[] y, int length) {
        return dot(x, 0, y, 0, length);
    }

    /** Rounds the length up to a multiple of four: separate sums do not wait for each other. */
    static float dot(float[] x, int xFrom, float[] y, int yFrom, int length) {
        float sum0 = 0;
        float sum1 = 0;
        float sum2 = 0;
        float sum3 = 0;
        for (int k = 0; k < length; k += 4) {
            sum0 += x[xFrom + k] * y[yFrom + k];
            sum1 += x[xFrom + k + 1] * y[yFrom + k + 1];
            sum2 += x[xFrom + k + 2] * y[yFrom + k + 2];
            sum3 += x[xFrom + k + 3] * y[yFrom + k + 3];
        }
        return (sum0 + sum1) + (sum2 + sum3);
    }

    /**
     * Sets {@code sums[k]} to the sum over i of {@code taps[i] * signal[from + k + i]}, for k below {@code count}. The
     * number of taps is a multiple of {@link #TAPS_PER_PASS}.
     */
    static void slide(float[] taps, int tapCount, float[] signal, int from, float[] sums, int count) {
        Arrays.fill(sums, 0, count, 0);
        for (int first = 0; first < tapCount; first += TAPS_PER_PASS) {
            addPass(taps, first, signal, from + first, sums, count);
        }
    }

    private static void addPass(float[] taps, int first, float[] signal, int from, float[] sums, int count) {
        float t0 = taps[first];
        float t1 = taps[first + 1];
        float t2 = taps[first + 2];
        float t3 = taps[first + 3];
        float t4 = taps[first + 4];
        float t5 = taps[first + 5];
        float t6 = taps[first + 6];
        float t7 = taps[first + 7];
        float t8 = taps[first + 8];
        float t9 = taps[first + 9];
        for (int k = 0; k < count; k++) {
            int at = from + k;
            float early = t0 * signal[at] + t1 * signal[at + 1] + t2 * signal[at + 2];
            float middle = t3 * signal[at + 3] + t4 * signal[at + 4] + t5 * signal[at + 5];
            float late = t6 * signal[at + 6] + t7 * signal[at + 7] + t8 * signal[at + 8];
            sums[k] += (early + middle) + (late + t9 * signal[at + 9]);
        }
    }
}
