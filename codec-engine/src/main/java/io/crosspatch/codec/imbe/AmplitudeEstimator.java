package io.crosspatch.codec.imbe;

/**
 * Measures the spectral amplitudes (§5.3). A decoder spreads each one over the whole frame and beyond, so a harmonic
 * that is weak at either edge of the frame is sent lower: onsets and stops then stay sharp.
 */
final class AmplitudeEstimator {
    /** Just below the least that b2 can say. */
    private static final float MIN_LOG_AMPLITUDE = -3;

    /** Gives digital silence a logarithm. */
    private static final float MIN_ENERGY = 1e-3f;
    /** An edge counts as weak below this share of the energy at the centre. */
    private static final float WEAK_EDGE = 0.88f;

    private static final float WEAKEST_EDGE = 0.004f;
    private static final float START_EXPONENT = 0.22f;
    private static final float END_EXPONENT = 0.44f;
    /** These restore the level that the edges take from ordinary speech. */
    private static final float VOICED_GAIN = 1.15f;

    private static final float UNVOICED_GAIN = 1.55f;

    private AmplitudeEstimator() {}

    /** Writes the log2 amplitudes to elements 1 to L, for the voicing in {@code values}. */
    static void estimate(Spectrum spectrum, HarmonicFit fit, QuantizerValues values, float[] logAmplitudes) {
        for (int l = 1; l <= fit.harmonics; l++) {
            float energy = fit.energy(spectrum.power, l, l) + MIN_ENERGY;
            // Equations 43 and 44, except that a sinusoid is given only half of the noise around it.
            float squaredAmplitude = values.isVoiced(l)
                    ? VOICED_GAIN * (energy + fit.explainedEnergies[l]) / 2 / fit.unitEnergies[l]
                    : UNVOICED_GAIN * energy / (fit.firstBins[l + 1] - fit.firstBins[l]);
            float logSquared = FastMath.log2(squaredAmplitude)
                    + START_EXPONENT * logWeakness(fit.energy(spectrum.powerAtStart, l, l) / energy)
                    + END_EXPONENT * logWeakness(fit.energy(spectrum.powerAtEnd, l, l) / energy);
            logAmplitudes[l] = Math.max(MIN_LOG_AMPLITUDE, logSquared / 2);
        }
    }

    private static float logWeakness(float edgeShare) {
        return FastMath.log2(Math.max(WEAKEST_EDGE, Math.min(1, edgeShare / WEAK_EDGE)));
    }
}
