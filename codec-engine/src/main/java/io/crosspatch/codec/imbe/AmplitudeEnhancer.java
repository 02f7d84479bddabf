package io.crosspatch.codec.imbe;

/** Sharpens formants without changing the frame's energy (§8). */
final class AmplitudeEnhancer {
    private static final float MIN_WEIGHT = 0.5f;
    private static final float MAX_WEIGHT = 1.2f;

    private AmplitudeEnhancer() {}

    /** Works in place, and returns the frame's energy. */
    static float enhance(SpeechModel model) {
        float[] amplitudes = model.amplitudes;
        int pitchAngle = (int) (0x1p32f / model.periodSamples);
        float energy = 0; // eq. 105
        float correlation = 0; // eq. 106
        for (int l = 1; l <= model.harmonics; l++) {
            float power = amplitudes[l] * amplitudes[l];
            energy += power;
            correlation += power * FastMath.cos(l * pitchAngle);
        }
        // Equation 107, divided through by the energy so that no term overflows.
        float tilt = correlation / energy;
        float scale = 0.48f * model.periodSamples / (energy * Math.max(1e-6f, 1 - tilt * tilt));
        float enhancedEnergy = 0;
        for (int l = 1; l <= model.harmonics; l++) {
            if (8 * l > model.harmonics) {
                float whitening = Math.abs(1 + tilt * tilt - 2 * tilt * FastMath.cos(l * pitchAngle));
                float weight = FastMath.sqrt(amplitudes[l] * FastMath.sqrt(scale * whitening));
                amplitudes[l] *= Math.max(MIN_WEIGHT, Math.min(MAX_WEIGHT, weight)); // eq. 108
            }
            enhancedEnergy += amplitudes[l] * amplitudes[l];
        }
        model.scale(FastMath.sqrt(energy / enhancedEnergy)); // eq. 109, 110
        return energy;
    }
}
