package io.crosspatch.codec.tetrapol;

import java.util.Arrays;

/** The matrix H of §4.2: what an excitation turns into through the synthesis and weighting filters, from rest. */
final class Response {
    /** The impulse response is cut here; cutting it at the 20 samples of §5.11 costs quality. */
    static final int TAPS = LongCorrelator.TAPS;

    private final float[] forwards = new float[TAPS];
    private final float[] backwards = new float[TAPS];

    /** The signal being filtered, between margins of zeros. */
    private final float[] padded = new float[TAPS + Rpcelp.MAX_SUBFRAME_SAMPLES + TAPS];

    private final LongCorrelator correlator = new LongCorrelator(Rpcelp.MAX_SUBFRAME_SAMPLES);

    private int samples;

    void set(float[] impulseResponse, int samples) {
        this.samples = samples;
        for (int k = 0; k < TAPS; k++) {
            forwards[k] = impulseResponse[k];
            backwards[TAPS - 1 - k] = impulseResponse[k];
        }
        Arrays.fill(padded, TAPS + samples, padded.length, 0);
    }

    /** Multiplies by H. */
    void filter(float[] excitation, float[] heard) {
        slide(backwards, excitation, 1 - TAPS, heard);
    }

    /** The energy that is heard of an excitation through the first five taps, which is enough to compare two. */
    float roughEnergy(float[] excitation) {
        float h0 = forwards[0], h1 = forwards[1], h2 = forwards[2], h3 = forwards[3], h4 = forwards[4];
        float x1 = 0, x2 = 0, x3 = 0, x4 = 0;
        float energy = 0;
        for (int k = 0; k < samples; k++) {
            float x0 = excitation[k];
            float heard = (h0 * x0 + h1 * x1) + (h2 * x2 + h3 * x3 + h4 * x4);
            energy += heard * heard;
            x4 = x3;
            x3 = x2;
            x2 = x1;
            x1 = x0;
        }
        return energy;
    }

    /** Multiplies by the transpose of H, which gives the correlation of a signal with a pulse at each position. */
    void filterBackwards(float[] heard, float[] correlations) {
        slide(forwards, heard, 0, correlations);
    }

    private void slide(float[] taps, float[] signal, int from, float[] sums) {
        System.arraycopy(signal, 0, padded, TAPS, samples);
        Arrays.fill(sums, 0);
        correlator.add(taps, 0, padded, TAPS + from, sums, samples);
    }

    /**
     * Correlates what is heard of two pulses a distance apart. {@code overlaps[n]} is for a later pulse that is heard
     * for n samples; the last one set, whose index is returned, holds for longer too.
     */
    int overlaps(int distance, float[] overlaps) {
        int common = Math.max(0, TAPS - distance);
        float sum = 0;
        for (int k = 0; k < common; k++) {
            sum += forwards[k] * forwards[k + distance];
            overlaps[k + 1] = sum;
        }
        return common;
    }
}
