package io.crosspatch.codec.imbe;

import java.util.Arrays;

/** Decides for each band of three harmonics whether it is periodic or noise (§5.2). */
final class VoicingDetector {
    private static final float INITIAL_PEAK_ENERGY = 100_000;
    private static final float MIN_PEAK_ENERGY = 20_000;
    private static final int FIRST_HIGH_BIN = 64;
    private static final float STAY_VOICED = 0.5625f;
    private static final float BECOME_VOICED = 0.45f;
    private static final float SLOPE = 0.3096f;
    private static final float MAX_PITCH_ERROR = 0.5f;
    private static final float QUIET = 0.0025f;
    private static final float LOUD = 0.01f;
    private static final float HIGH_RATIO = 5f;

    private final boolean[] wasVoiced = new boolean[Pitch.MAX_BANDS + 1];
    private float peakEnergy = INITIAL_PEAK_ENERGY;

    /** Returns b1 for a spectrum whose harmonics have been fitted. */
    int decide(Spectrum spectrum, int harmonics, float periodSamples, float pitchError) {
        float energyFactor = energyFactor(spectrum);
        float pitchRadPerSample = (float) (2 * Math.PI) / periodSamples;
        int bands = Pitch.band(harmonics);
        int decisions = 0;
        for (int band = 1; band <= bands; band++) {
            float energy = 0;
            float explained = 0;
            for (int l = 3 * band - 2, last = band == bands ? harmonics : 3 * band; l <= last; l++) {
                energy += spectrum.energies[l];
                explained += spectrum.harmonicEnergies[l];
            }
            float threshold = (wasVoiced[band] ? STAY_VOICED : BECOME_VOICED)
                    * (1 - SLOPE * (band - 1) * pitchRadPerSample)
                    * energyFactor; // eq. 37
            wasVoiced[band] = (band == 1 || pitchError <= MAX_PITCH_ERROR) && energy - explained < threshold * energy;
            decisions = (decisions << 1) | (wasVoiced[band] ? 1 : 0);
        }
        return decisions;
    }

    void reset() {
        Arrays.fill(wasVoiced, false);
        peakEnergy = INITIAL_PEAK_ENERGY;
    }

    /** Quiet frames, and those whose energy lies high, are less likely to be voiced (eq. 38 to 42). */
    private float energyFactor(Spectrum spectrum) {
        float low = spectrum.energy(0, FIRST_HIGH_BIN);
        float high = spectrum.energy(FIRST_HIGH_BIN, Spectrum.BINS);
        float energy = low + high;
        peakEnergy = energy > peakEnergy
                ? 0.5f * (peakEnergy + energy)
                : Math.max(MIN_PEAK_ENERGY, 0.99f * peakEnergy + 0.01f * energy);
        float factor = (QUIET * peakEnergy + energy) / (LOUD * peakEnergy + energy);
        return low >= HIGH_RATIO * high ? factor : factor * FastMath.sqrt(low / (HIGH_RATIO * high));
    }
}
