package io.crosspatch.codec.imbe;

import java.util.Arrays;

/** Remembers a frame's log2 amplitudes to predict the next (§6.4). The encoder's runs in step with the decoder's. */
final class AmplitudePredictor {
    private static final int INITIAL_HARMONICS = 30;

    /** Element 0 stays 0, and the one after the last harmonic repeats it (eq. 78, 79). */
    private final float[] previous = new float[Pitch.MAX_HARMONICS + 2];

    private int previousHarmonics = INITIAL_HARMONICS;

    /** Writes the prediction, whose mean is 0, to elements 1 to L (eq. 75 to 77). */
    void predict(int harmonics, float[] logAmplitudes) {
        float weight = Math.max(0.4f, Math.min(0.7f, 0.03f * harmonics - 0.05f)); // eq. 55
        float stride = (float) previousHarmonics / harmonics;
        float sum = 0;
        for (int l = 1; l <= harmonics; l++) {
            float position = l * stride;
            int below = (int) position;
            logAmplitudes[l] = previous[below] + (position - below) * (previous[below + 1] - previous[below]);
            sum += logAmplitudes[l];
        }
        float mean = sum / harmonics;
        for (int l = 1; l <= harmonics; l++) {
            logAmplitudes[l] = weight * (logAmplitudes[l] - mean);
        }
    }

    /** Adds the levels of a frame's coefficients to its prediction, and remembers the result. */
    void complete(Layout layout, float[] levels, float[] logAmplitudes) {
        int harmonics = layout.harmonics;
        for (int c = 0; c < harmonics; c++) {
            layout.coefficients[c].addTo(logAmplitudes, levels[c]);
        }
        System.arraycopy(logAmplitudes, 1, previous, 1, harmonics);
        previous[harmonics + 1] = previous[harmonics];
        previousHarmonics = harmonics;
    }

    void reset() {
        Arrays.fill(previous, 0);
        previousHarmonics = INITIAL_HARMONICS;
    }
}
