package io.crosspatch.codec.imbe;

import java.util.Arrays;

/** A complex DFT of 256 points, in four passes of radix 4. Fill the input, transform, then read the output. */
final class Fft {
    static final int SIZE = 256;

    private static final float[] COS = new float[SIZE];
    private static final float[] SIN = new float[SIZE];
    private static final int[] DIGIT_REVERSED = new int[SIZE];

    static {
        for (int i = 0; i < SIZE; i++) {
            COS[i] = (float) StrictMath.cos(2 * Math.PI * i / SIZE);
            SIN[i] = (float) StrictMath.sin(2 * Math.PI * i / SIZE);
            DIGIT_REVERSED[i] = ((i & 0x03) << 6) | ((i & 0x0C) << 2) | ((i & 0x30) >> 2) | (i >> 6);
        }
    }

    private final float[] re = new float[SIZE];
    private final float[] im = new float[SIZE];

    void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
    }

    /** Sets an input point. Here and in the output, indices wrap around. */
    void set(int index, float real, float imaginary) {
        int at = DIGIT_REVERSED[index & (SIZE - 1)];
        re[at] = real;
        im[at] = imaginary;
    }

    /** Adds to an input point. */
    void add(int index, float real, float imaginary) {
        int at = DIGIT_REVERSED[index & (SIZE - 1)];
        re[at] += real;
        im[at] += imaginary;
    }

    float real(int index) {
        return re[index & (SIZE - 1)];
    }

    float imaginary(int index) {
        return im[index & (SIZE - 1)];
    }

    void copyOutput(float[] real, float[] imaginary) {
        System.arraycopy(re, 0, real, 0, SIZE);
        System.arraycopy(im, 0, imaginary, 0, SIZE);
    }

    /** X(k) = the sum of x(n) exp(-2 pi j k n / 256). */
    void transform() {
        // The first pass has nothing to rotate.
        for (int a = 0; a < SIZE; a += 4) {
            float evenSumRe = re[a] + re[a + 2];
            float evenSumIm = im[a] + im[a + 2];
            float evenDiffRe = re[a] - re[a + 2];
            float evenDiffIm = im[a] - im[a + 2];
            float oddSumRe = re[a + 1] + re[a + 3];
            float oddSumIm = im[a + 1] + im[a + 3];
            float oddDiffRe = re[a + 1] - re[a + 3];
            float oddDiffIm = im[a + 1] - im[a + 3];
            re[a] = evenSumRe + oddSumRe;
            im[a] = evenSumIm + oddSumIm;
            re[a + 1] = evenDiffRe + oddDiffIm;
            im[a + 1] = evenDiffIm - oddDiffRe;
            re[a + 2] = evenSumRe - oddSumRe;
            im[a + 2] = evenSumIm - oddSumIm;
            re[a + 3] = evenDiffRe - oddDiffIm;
            im[a + 3] = evenDiffIm + oddDiffRe;
        }
        for (int span = 4; span < SIZE; span *= 4) {
            pass(re, im, span);
        }
    }

    /** Joins each four transforms of {@code span} points into one. */
    private static void pass(float[] re, float[] im, int span) {
        int stride = SIZE / (4 * span);
        for (int k = 0; k < span; k++) {
            float cos1 = COS[k * stride];
            float sin1 = SIN[k * stride];
            float cos2 = COS[2 * k * stride];
            float sin2 = SIN[2 * k * stride];
            float cos3 = COS[3 * k * stride];
            float sin3 = SIN[3 * k * stride];
            for (int a = k; a < SIZE; a += 4 * span) {
                int b = a + span;
                int c = b + span;
                int d = c + span;
                float bRe = re[b] * cos1 + im[b] * sin1;
                float bIm = im[b] * cos1 - re[b] * sin1;
                float cRe = re[c] * cos2 + im[c] * sin2;
                float cIm = im[c] * cos2 - re[c] * sin2;
                float dRe = re[d] * cos3 + im[d] * sin3;
                float dIm = im[d] * cos3 - re[d] * sin3;
                float evenSumRe = re[a] + cRe;
                float evenSumIm = im[a] + cIm;
                float evenDiffRe = re[a] - cRe;
                float evenDiffIm = im[a] - cIm;
                re[a] = evenSumRe + (bRe + dRe);
                im[a] = evenSumIm + (bIm + dIm);
                re[b] = evenDiffRe + (bIm - dIm);
                im[b] = evenDiffIm - (bRe - dRe);
                re[c] = evenSumRe - (bRe + dRe);
                im[c] = evenSumIm - (bIm + dIm);
                re[d] = evenDiffRe - (bIm - dIm);
                im[d] = evenDiffIm + (bRe - dRe);
            }
        }
    }
}
