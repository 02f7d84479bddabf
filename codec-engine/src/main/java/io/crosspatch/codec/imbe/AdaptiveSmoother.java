package io.crosspatch.codec.imbe;

import io.crosspatch.codec.Frame;

/** Softens what uncorrected bit errors do to voicing and level (§9). */
final class AdaptiveSmoother {
    private static final float INITIAL_ENERGY = 75_000;
    private static final float MIN_ENERGY = 10_000;
    private static final float POOR_RATE = 0.0125f;
    private static final int VOICING_VECTOR = 4;
    private static final int CLEAN_AMPLITUDE_LIMIT = 20_480;
    /** Equation 115 grows without bound while errors last. */
    private static final int MAX_AMPLITUDE_LIMIT = 1 << 20;

    private float localEnergy = INITIAL_ENERGY;
    private int amplitudeLimit = CLEAN_AMPLITUDE_LIMIT;

    /** Works in place on the enhanced model of {@code frame}. */
    void smooth(SpeechModel model, float energy, Frame frame) {
        localEnergy = Math.max(MIN_ENERGY, 0.95f * localEnergy + 0.05f * energy); // eq. 111
        float errorRate = ErrorFigures.errorRate(frame);
        int errors = frame.correctedBits();
        if (errorRate > ErrorFigures.CLEAN_RATE || errors > 4) {
            voiceStrongHarmonics(model, errorRate, ErrorFigures.isDoubtful(frame, VOICING_VECTOR));
        }
        amplitudeLimit = errorRate <= ErrorFigures.CLEAN_RATE && errors <= 6
                ? CLEAN_AMPLITUDE_LIMIT
                : Math.min(MAX_AMPLITUDE_LIMIT, 6000 - 300 * errors + amplitudeLimit); // eq. 115
        limitAmplitudes(model);
    }

    void reset() {
        localEnergy = INITIAL_ENERGY;
        amplitudeLimit = CLEAN_AMPLITUDE_LIMIT;
    }

    /** Equations 112 and 113. */
    private void voiceStrongHarmonics(SpeechModel model, float errorRate, boolean voicingWordHit) {
        float factor = 1.414f;
        if (errorRate <= POOR_RATE && !voicingWordHit) {
            factor = 45.255f * FastMath.exp2(-400 * errorRate);
        } else if (errorRate > POOR_RATE && voicingWordHit) {
            factor = 0.33f; // lower than the standard's, as the voicing bits are now often wrong
        }
        float threshold = factor * FastMath.exp2(0.375f * FastMath.log2(localEnergy));
        for (int l = 1; l <= model.harmonics; l++) {
            model.voiced[l] |= model.amplitudes[l] > threshold;
        }
    }

    /** Equations 114 and 116. */
    private void limitAmplitudes(SpeechModel model) {
        float sum = 0;
        for (int l = 1; l <= model.harmonics; l++) {
            sum += model.amplitudes[l];
        }
        if (sum > amplitudeLimit) {
            model.scale(amplitudeLimit / sum);
        }
    }
}
