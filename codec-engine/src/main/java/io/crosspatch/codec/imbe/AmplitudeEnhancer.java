package io.crosspatch.codec.imbe;

/** Sharpens formants without changing the frame's energy (§8). */
final class AmplitudeEnhancer {
    private static final float MIN_WEIGHT = 0.5f;
    private static final float MAX_WEIGHT = 1.2f;

    private AmplitudeEnhancer() {}

    /** Works in place, and returns the frame's energy. */
    static float enhance(SpeechModel model) {
        float energy = model.energy(); // eq. 105
        weightUpperHarmonics(model, energy);
        model.scale(FastMath.sqrt(energy / model.energy())); // eq. 109, 110
        return energy;
    }

    /** Equations 107 and 108, divided through by the energy so that no term overflows. */
    private static void weightUpperHarmonics(SpeechModel model, float energy) {
        float[] amplitudes = model.amplitudes;
        int phaseStep = model.phaseStep();
        float tilt = lagOneCorrelation(model) / energy;
        float scale = 0.48f * model.periodSamples / (energy * Math.max(1e-6f, 1 - tilt * tilt));
        for (int l = model.harmonics / 8 + 1; l <= model.harmonics; l++) {
            float whitening = Math.abs(1 + tilt * tilt - 2 * tilt * FastMath.cos(l * phaseStep));
            float weight = FastMath.sqrt(amplitudes[l] * FastMath.sqrt(scale * whitening));
            amplitudes[l] *= Math.max(MIN_WEIGHT, Math.min(MAX_WEIGHT, weight));
        }
    }

    /** Equation 106. */
    private static float lagOneCorrelation(SpeechModel model) {
        int phaseStep = model.phaseStep();
        float correlation = 0;
        for (int l = 1; l <= model.harmonics; l++) {
            correlation += model.amplitudes[l] * model.amplitudes[l] * FastMath.cos(l * phaseStep);
        }
        return correlation;
    }
}
