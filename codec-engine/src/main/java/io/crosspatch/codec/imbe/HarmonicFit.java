package io.crosspatch.codec.imbe;

import static io.crosspatch.codec.imbe.Spectrum.WINDOW;
import static io.crosspatch.codec.imbe.Spectrum.WINDOW_REACH;

/** How well the harmonics of one period explain a spectrum (§5.1.5). Arrays are numbered by harmonic, from 1. */
final class HarmonicFit {
    private static final int STEPS_PER_BIN = 64;
    /** Half the spacing of the widest harmonics, rounded up. */
    private static final int LOBE_REACH_BINS = 7;
    /** The window's own spectrum (eq. 30). */
    private static final float[] LOBE = lobe();

    /** Each harmonic's band runs from its first bin to that of the next (eq. 26, 27). */
    final int[] firstBins = new int[Pitch.MAX_HARMONICS + 2];
    /** The energy in a band that a sinusoid explains (eq. 25, 28). */
    final float[] explainedEnergies = new float[Pitch.MAX_HARMONICS + 1];
    /** The energy that a harmonic of amplitude 1 puts in its band. */
    final float[] unitEnergies = new float[Pitch.MAX_HARMONICS + 1];

    float periodSamples;
    int harmonics;

    private static float[] lobe() {
        int centre = LOBE_REACH_BINS * STEPS_PER_BIN;
        float[] lobe = new float[2 * centre + 1];
        for (int step = 0; step <= centre; step++) {
            double cosine = StrictMath.cos(2 * Math.PI * step / (STEPS_PER_BIN * Fft.SIZE));
            double sum = 0;
            double before = 0;
            for (int n = WINDOW_REACH; n >= 1; n--) { // Clenshaw's recurrence for a sum of cosines
                double next = 2 * WINDOW[WINDOW_REACH + n] + 2 * cosine * sum - before;
                before = sum;
                sum = next;
            }
            lobe[centre + step] = (float) (WINDOW[WINDOW_REACH] + cosine * sum - before);
            lobe[centre - step] = lobe[centre + step];
        }
        return lobe;
    }

    /**
     * Fits the period within 9/8 of a sample that explains the most energy. Unlike equation 24 this counts the lowest
     * harmonics too, as those are the ones that the ear resolves.
     */
    void refine(Spectrum spectrum, float initialPeriod) {
        int commonHarmonics = Pitch.harmonics(Pitch.index(initialPeriod - 9 / 8f));
        float bestPeriod = initialPeriod;
        float mostExplained = -1;
        for (int eighths = -9; eighths <= 9; eighths += 2) {
            float explained = fit(spectrum, initialPeriod + eighths / 8f, commonHarmonics);
            if (explained > mostExplained) {
                mostExplained = explained;
                bestPeriod = periodSamples;
            }
        }
        fit(spectrum, bestPeriod);
    }

    /** Fits all the harmonics that a frame of this period has. */
    void fit(Spectrum spectrum, float period) {
        fit(spectrum, period, Pitch.harmonics(Pitch.index(period)));
    }

    /** The energy of the bands from {@code first} to {@code last}. */
    float energy(float[] power, int first, int last) {
        return Spectrum.energy(power, firstBins[first], firstBins[last + 1]);
    }

    private float fit(Spectrum spectrum, float period, int count) {
        periodSamples = period;
        harmonics = count;
        float spacingBins = Fft.SIZE / period;
        float explained = 0;
        int bin = (int) (0.5f * spacingBins) + 1;
        for (int l = 1; l <= count; l++) {
            firstBins[l] = bin;
            int lobeAtBinZero = LOBE_REACH_BINS * STEPS_PER_BIN - (int) (STEPS_PER_BIN * l * spacingBins + 0.5f);
            int last = (int) ((l + 0.5f) * spacingBins);
            float re = 0;
            float im = 0;
            float unitEnergy = 0;
            do {
                float lobe = LOBE[lobeAtBinZero + STEPS_PER_BIN * bin];
                re += lobe * spectrum.re[bin];
                im += lobe * spectrum.im[bin];
                unitEnergy += lobe * lobe;
            } while (++bin <= last);
            unitEnergies[l] = unitEnergy;
            explainedEnergies[l] = (re * re + im * im) / unitEnergy;
            explained += explainedEnergies[l];
        }
        firstBins[count + 1] = bin;
        return explained;
    }
}
