package io.crosspatch.codec.tetrapol;

import java.util.Arrays;

/** The matrix H of §4.2: what an excitation turns into through the synthesis and weighting filters, from rest. */
final class Response {
    /** The impulse response is cut here; cutting it at the 20 samples of §5.11 costs quality. */
    static final int TAPS = 30;

    private static final int ROUGH_TAPS = 10;

    private final float[] roughBackwards = new float[ROUGH_TAPS];
    private final float[] forwards = new float[TAPS];
    private final float[] backwards = new float[TAPS];

    /** The signal being filtered, between margins of zeros. */
    private final float[] padded = new float[TAPS + Rpcelp.MAX_SUBFRAME_SAMPLES + TAPS];

    private int samples;

    void set(float[] impulseResponse, int samples) {
        this.samples = samples;
        for (int k = 0; k < TAPS; k++) {
            forwards[k] = impulseResponse[k];
            backwards[TAPS - 1 - k] = impulseResponse[k];
        }
        System.arraycopy(backwards, TAPS - ROUGH_TAPS, roughBackwards, 0, ROUGH_TAPS);
        Arrays.fill(padded, TAPS + samples, padded.length, 0);
    }

    /** Multiplies by H. */
    void filter(float[] excitation, float[] heard) {
        System.arraycopy(excitation, 0, padded, TAPS, samples);
        Correlation.slide(backwards, TAPS, padded, 1, heard, samples);
    }

    /** Multiplies by H with only the start of the impulse response, which is enough to compare energies. */
    void filterRoughly(float[] excitation, float[] heard) {
        System.arraycopy(excitation, 0, padded, TAPS, samples);
        Correlation.slide(roughBackwards, ROUGH_TAPS, padded, TAPS - ROUGH_TAPS + 1, heard, samples);
    }

    /** Multiplies by the transpose of H, which gives the correlation of a signal with a pulse at each position. */
    void filterBackwards(float[] heard, float[] correlations) {
        System.arraycopy(heard, 0, padded, TAPS, samples);
        Correlation.slide(forwards, TAPS, padded, TAPS, correlations, samples);
    }

    /** Sets {@code overlaps[k]} to the correlation of what is heard of a pulse at k and of one a distance before. */
    void overlaps(int distance, float[] overlaps) {
        int common = Math.max(0, TAPS - distance);
        float sum = 0;
        for (int k = 0; k < common; k++) {
            sum += forwards[k] * forwards[k + distance];
            overlaps[samples - 1 - k] = sum;
        }
        Arrays.fill(overlaps, 0, samples - common, sum);
    }
}
