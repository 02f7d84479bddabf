package io.crosspatch.codec.imbe;

import io.crosspatch.codec.Frame;

/** Reconstructs the log2 amplitudes of one stream's frames (§6.4). */
final class AmplitudeDecoder {
    private final AmplitudePredictor predictor = new AmplitudePredictor();
    private final DoubtfulBits doubtfulBits = new DoubtfulBits();
    private final float[] levels = new float[Pitch.MAX_HARMONICS];

    /** Writes elements 1 to L from the values that were read from {@code frame}. */
    void decode(Frame frame, QuantizerValues values, float[] logAmplitudes) {
        Layout layout = values.layout();
        predictor.predict(layout.harmonics, logAmplitudes);
        float previousGain = levels[0];
        for (int c = 0; c < layout.harmonics; c++) {
            levels[c] = layout.coefficients[c].level(values.coefficient(c));
        }
        if (ErrorFigures.errorRate(frame) > ErrorFigures.CLEAN_RATE) {
            doubtfulBits.revise(frame, values, logAmplitudes, previousGain, levels);
        }
        predictor.complete(layout, levels, logAmplitudes);
    }

    void reset() {
        predictor.reset();
        levels[0] = 0;
    }
}
