package io.crosspatch.codec.imbe;

/**
 * Decides for each band of three harmonics whether it is periodic or noise (§5.2). The thresholds lean further towards
 * voiced than those of equations 37 and 42, and do not depend on the talker's level.
 */
final class VoicingDetector {
    /** The share of a band's energy that its harmonics may leave unexplained. */
    private static final float TO_STAY_VOICED = 0.62f;

    private static final float TO_BECOME_VOICED = 0.56f;
    private static final float STRICTNESS_PER_RADIAN = 0.2f;
    /** Beyond this E(P) a frame is noise, which the narrow bands of a long period would fit by chance. */
    private static final float MAX_PITCH_ERROR = 0.85f;
    /** Unless E(P) is below this in the frame or a neighbour, only the lowest band may be voiced. */
    private static final float CLEAR_PITCH_ERROR = 0.47f;

    private static final int FIRST_HIGH_BIN = 64;
    /** A frame with less than this much low energy for each part of high is probably a fricative. */
    private static final float LOW_TO_HIGH_RATIO = 3f;

    /** Lets a high signalling tone stay a tone. */
    private static final float MIN_TILT_FACTOR = 0.25f;

    /** A bit for each band, numbered from the lowest. */
    private int previouslyVoiced;

    /** Returns b1. */
    int decide(Spectrum spectrum, HarmonicFit fit, PitchTracker pitch) {
        int voiced = pitch.error() > MAX_PITCH_ERROR ? 0 : periodicBands(spectrum, fit);
        if (pitch.leastErrorNearby() > CLEAR_PITCH_ERROR) {
            voiced &= 1;
        }
        previouslyVoiced = voiced;
        return Integer.reverse(voiced) >>> (Integer.SIZE - Pitch.band(fit.harmonics)); // eq. 49
    }

    void reset() {
        previouslyVoiced = 0;
    }

    private int periodicBands(Spectrum spectrum, HarmonicFit fit) {
        float tiltFactor = tiltFactor(spectrum);
        float strictnessPerBand = STRICTNESS_PER_RADIAN * (float) (2 * Math.PI) / fit.periodSamples;
        int bands = Pitch.band(fit.harmonics);
        int voiced = 0;
        for (int band = 0; band < bands; band++) {
            int first = 3 * band + 1;
            int last = band == bands - 1 ? fit.harmonics : first + 2;
            float energy = fit.energy(spectrum.power, first, last);
            float unexplained = energy - Spectrum.energy(fit.explainedEnergies, first, last + 1); // eq. 35, 36
            float threshold = ((previouslyVoiced >> band) & 1) != 0 ? TO_STAY_VOICED : TO_BECOME_VOICED;
            if (unexplained < threshold * (1 - strictnessPerBand * band) * tiltFactor * energy) {
                voiced |= 1 << band;
            }
        }
        return voiced;
    }

    private static float tiltFactor(Spectrum spectrum) {
        float low = Spectrum.energy(spectrum.power, 0, FIRST_HIGH_BIN); // eq. 38
        float high = LOW_TO_HIGH_RATIO * Spectrum.energy(spectrum.power, FIRST_HIGH_BIN, Spectrum.BINS); // eq. 39
        return low >= high ? 1 : Math.max(MIN_TILT_FACTOR, FastMath.sqrt(low / high));
    }
}
