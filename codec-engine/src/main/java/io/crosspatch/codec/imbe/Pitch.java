package io.crosspatch.codec.imbe;

/** What follows from the pitch index b0 (§6.1). */
final class Pitch {
    static final int MAX_INDEX = 207;
    static final int MIN_HARMONICS = 9;
    static final int MAX_HARMONICS = 56;
    static final int MAX_BANDS = 12;

    private Pitch() {}

    /** The index whose period is nearest (eq. 45). */
    static int index(float periodSamples) {
        return Math.max(0, Math.min(MAX_INDEX, (int) (2 * periodSamples - 39)));
    }

    /** Equation 46. */
    static float periodSamples(int index) {
        return (index + 39.5f) / 2;
    }

    /** Equation 47. */
    static int harmonics(int index) {
        return (int) (0.9254 * ((2 * index + 81) >> 3));
    }

    /** The voicing band, from 1, that holds a harmonic; for the last harmonic, the number of bands (eq. 48, 50). */
    static int band(int harmonic) {
        return Math.min(MAX_BANDS, (harmonic + 2) / 3);
    }
}
