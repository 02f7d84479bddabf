package io.crosspatch.codec.imbe;

/**
 * Chooses b2 to b(L+1) (§6.3). The standard rounds each coefficient alone, which spreads the error evenly over the
 * harmonics. This goes on to revise each in turn, to move the error to the weak and high ones, where it is heard least.
 */
final class AmplitudeQuantizer {
    private static final int REVISIONS = 2;
    /** A harmonic's weight is its amplitude to this power, as loudness is. */
    private static final float LOUDNESS_EXPONENT = 0.6f;
    /** The weight halves this many times from the bottom of the band to the top. */
    private static final float HALVINGS_OVER_BAND = 1f;

    /** A spectrum too steep for the quantizers, such as a tone's, keeps its level within this power of 2. */
    private static final float GAIN_TOLERANCE = 0.1f;

    private final AmplitudePredictor predictor = new AmplitudePredictor();
    private final float[] prediction = new float[Pitch.MAX_HARMONICS + 1];
    private final float[] errors = new float[Pitch.MAX_HARMONICS + 1];
    private final float[] weights = new float[Pitch.MAX_HARMONICS + 1];
    private final float[] levels = new float[Pitch.MAX_HARMONICS];

    /** Codes elements 1 to L into values whose pitch is set. */
    void quantize(float[] logAmplitudes, QuantizerValues values) {
        Layout layout = values.layout();
        int harmonics = layout.harmonics;
        predictor.predict(harmonics, prediction);
        for (int l = 1; l <= harmonics; l++) {
            errors[l] = logAmplitudes[l] - prediction[l];
            weights[l] = FastMath.exp2(LOUDNESS_EXPONENT * logAmplitudes[l] - HALVINGS_OVER_BAND * l / harmonics);
        }
        for (int c = 0; c < harmonics; c++) {
            levels[c] = 0;
            moveTowards(layout.coefficients[c].measure(errors), c, values);
        }
        for (int revision = 0; revision < REVISIONS; revision++) {
            for (int c = 0; c < harmonics; c++) {
                moveTowards(levels[c] + layout.coefficients[c].measure(errors, weights), c, values);
            }
        }
        moveTowards(levels[0] + missingGain(logAmplitudes, harmonics), 0, values);
        predictor.complete(layout, levels, prediction);
    }

    void reset() {
        predictor.reset();
    }

    /** The log2 of the gain that the frame's energy lacks, beyond the tolerance. */
    private float missingGain(float[] logAmplitudes, int harmonics) {
        float wanted = 0;
        float coded = 0;
        for (int l = 1; l <= harmonics; l++) {
            wanted += FastMath.exp2(2 * logAmplitudes[l]);
            coded += FastMath.exp2(2 * (logAmplitudes[l] - errors[l]));
        }
        float missing = FastMath.log2(wanted / coded) / 2;
        return missing - Math.max(-GAIN_TOLERANCE, Math.min(GAIN_TOLERANCE, missing));
    }

    /** Gives a coefficient the level that is nearest to {@code ideal}, and updates the errors that are left. */
    private void moveTowards(float ideal, int number, QuantizerValues values) {
        Coefficient coefficient = values.layout().coefficients[number];
        int index = coefficient.quantize(ideal);
        values.setCoefficient(number, index);
        coefficient.addTo(errors, levels[number] - coefficient.level(index));
        levels[number] = coefficient.level(index);
    }
}
