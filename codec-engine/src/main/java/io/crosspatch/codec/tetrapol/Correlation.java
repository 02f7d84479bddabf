package io.crosspatch.codec.tetrapol;

import java.util.Arrays;

/** Sums of products, for short filters. {@link LongCorrelator} is faster for long ones. */
final class Correlation {
    /** The taps that one pass of {@link #slide} holds in registers. */
    private static final int TAPS_PER_PASS = 5;

    private Correlation() {}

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
        float s0 = signal[from];
        float s1 = signal[from + 1];
        float s2 = signal[from + 2];
        float s3 = signal[from + 3];
        for (int k = 0; k < count; k++) {
            float s4 = signal[from + k + 4];
            sums[k] += (t0 * s0 + t1 * s1) + (t2 * s2 + t3 * s3 + t4 * s4);
            s0 = s1;
            s1 = s2;
            s2 = s3;
            s3 = s4;
        }
    }
}
