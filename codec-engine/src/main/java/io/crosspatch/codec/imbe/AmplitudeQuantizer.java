package io.crosspatch.codec.imbe;

/**
 * Chooses b2 to b(L+1) (§6.3). The standard rounds each coefficient alone, which spreads the error evenly over the
 * harmonics. This goes on to revise each in turn, to move the error to where it is heard least.
 */
final class AmplitudeQuantizer {
    private static final int SWEEPS = 3;
    private static final float LOUDNESS_EXPONENT = 0.5f;
    private static final float BARK = 0f;

    private final AmplitudePredictor predictor = new AmplitudePredictor();
    private final float[] errors = new float[Pitch.MAX_HARMONICS + 1];
    private final float[] weights = new float[Pitch.MAX_HARMONICS + 1];
    private final float[] levels = new float[Pitch.MAX_HARMONICS];

    /** Codes elements 1 to L into values whose pitch is set. */
    void quantize(float[] logAmplitudes, QuantizerValues values) {
        int harmonics = values.layout().harmonics;
        predictor.predict(harmonics, errors);
        for (int l = 1; l <= harmonics; l++) {
            errors[l] = logAmplitudes[l] - errors[l];
            weights[l] = 1;
            levels[l - 1] = 0;
        }
        revise(values);
        for (int l = 1; l <= harmonics; l++) {
            weights[l] = FastMath.exp2(LOUDNESS_EXPONENT * logAmplitudes[l]) / (1 + BARK * l / harmonics);
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            revise(values);
        }
        predictor.reconstruct(values, errors);
    }

    void reset() {
        predictor.reset();
    }

    /** Gives each coefficient the level that leaves the least weighted error, the others staying as they are. */
    private void revise(QuantizerValues values) {
        Coefficient[] coefficients = values.layout().coefficients;
        for (int c = 0; c < coefficients.length; c++) {
            Coefficient coefficient = coefficients[c];
            float projection = 0;
            float norm = 0;
            for (int i = 0, l = coefficient.firstHarmonic; i < coefficient.shape.length; i++, l++) {
                float weighted = weights[l] * coefficient.shape[i];
                projection += weighted * errors[l];
                norm += weighted * coefficient.shape[i];
            }
            int index = coefficient.quantize(levels[c] + projection / norm);
            values.setCoefficient(c, index);
            coefficient.addTo(errors, levels[c] - coefficient.level(index));
            levels[c] = coefficient.level(index);
        }
    }
}
