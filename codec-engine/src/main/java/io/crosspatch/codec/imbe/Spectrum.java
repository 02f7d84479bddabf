package io.crosspatch.codec.imbe;

/** The short-time spectrum of one frame, and how well the harmonics of a period explain it (§5.1.5, §5.3). */
final class Spectrum {
    static final int REACH = 110;
    static final int BINS = Fft.SIZE / 2 + 1;

    /** Annex C. */
    private static final float[] WINDOW = Windows.kaiser(REACH, 6);

    private static final float WINDOW_SUM = Windows.sumOfPowers(WINDOW, 1);
    private static final int STEPS_PER_BIN = 64;
    /** Half the spacing of the widest harmonics, rounded up. */
    private static final int LOBE_REACH_BINS = 7;
    /** The window's own spectrum with a peak of 1 (eq. 30). */
    private static final float[] LOBE = lobe();

    private static final int FIRST_REFINEMENT_BIN = 50;

    private final Fft fft = new Fft();
    private final float[] re = new float[BINS];
    private final float[] im = new float[BINS];
    /** Scaled so that a harmonic of amplitude M peaks at M squared. */
    private final float[] power = new float[BINS];

    /** For each harmonic of the last {@link #fit}: the energy in its bins. */
    final float[] energies = new float[Pitch.MAX_HARMONICS + 1];
    /** The part of that energy which a sinusoid explains. */
    final float[] harmonicEnergies = new float[Pitch.MAX_HARMONICS + 1];

    private static float[] lobe() {
        float[] lobe = new float[2 * LOBE_REACH_BINS * STEPS_PER_BIN + 1];
        int centre = lobe.length / 2;
        for (int step = 0; step <= centre; step++) {
            double twiceCosine = 2 * StrictMath.cos(2 * Math.PI * step / (STEPS_PER_BIN * Fft.SIZE));
            double sum = 0;
            double before = 0;
            for (int n = REACH; n >= 1; n--) { // Clenshaw's recurrence
                double next = 2 * WINDOW[REACH + n] + twiceCosine * sum - before;
                before = sum;
                sum = next;
            }
            lobe[centre + step] = (float) ((WINDOW[REACH] + twiceCosine / 2 * sum - before) / WINDOW_SUM);
            lobe[centre - step] = lobe[centre + step];
        }
        return lobe;
    }

    /** Equation 29. */
    void analyse(float[] speech, int centre) {
        fft.clear();
        for (int n = -REACH; n <= REACH; n++) {
            fft.set(n, speech[centre + n] * WINDOW[REACH + n] * (1 / WINDOW_SUM), 0);
        }
        fft.transform();
        for (int bin = 0; bin < BINS; bin++) {
            re[bin] = fft.real(bin);
            im[bin] = fft.imaginary(bin);
            power[bin] = re[bin] * re[bin] + im[bin] * im[bin];
        }
    }

    /** The energy of the bins from {@code from} up to, but without, {@code to}. */
    float energy(int from, int to) {
        float sum = 0;
        for (int bin = from; bin < to; bin++) {
            sum += power[bin];
        }
        return sum;
    }

    /** The period within 9/8 of a sample whose harmonics explain the most energy (eq. 24). */
    float refine(float initialPeriod) {
        float bestPeriod = initialPeriod;
        float mostExplained = -1;
        for (int eighths = -9; eighths <= 9; eighths += 2) {
            float period = initialPeriod + eighths / 8f;
            float spacing = Fft.SIZE / period;
            float explained = 0;
            int harmonics = Pitch.harmonics(Pitch.index(initialPeriod - 1.125f));
            for (int l = Math.max(1, (int) (FIRST_REFINEMENT_BIN * initialPeriod / Fft.SIZE)); l <= harmonics; l++) {
                explained += harmonicEnergy(l, spacing);
            }
            if (explained > mostExplained) {
                mostExplained = explained;
                bestPeriod = period;
            }
        }
        return bestPeriod;
    }

    /** Measures the harmonics of a period. */
    void fit(float period, int harmonics) {
        float spacing = Fft.SIZE / period;
        for (int l = 1; l <= harmonics; l++) {
            energies[l] = energy(firstBin(l, spacing), firstBin(l + 1, spacing));
            harmonicEnergies[l] = harmonicEnergy(l, spacing);
        }
    }

    /** Equations 43 and 44, squared. */
    float squaredAmplitude(int harmonic, float period, boolean voiced) {
        float spacing = Fft.SIZE / period;
        int from = firstBin(harmonic, spacing);
        int to = firstBin(harmonic + 1, spacing);
        if (!voiced) {
            return energies[harmonic] / (to - from);
        }
        int origin = lobeOrigin(harmonic, spacing);
        float lobeEnergy = 0;
        for (int bin = from; bin < to; bin++) {
            float lobe = LOBE[origin + STEPS_PER_BIN * bin];
            lobeEnergy += lobe * lobe;
        }
        return energies[harmonic] / lobeEnergy;
    }

    /** The energy of the sinusoid that best fits a harmonic's bins (eq. 25, 28). */
    private float harmonicEnergy(int harmonic, float spacing) {
        int origin = lobeOrigin(harmonic, spacing);
        float sumRe = 0;
        float sumIm = 0;
        float lobeEnergy = 0;
        for (int bin = firstBin(harmonic, spacing), end = firstBin(harmonic + 1, spacing); bin < end; bin++) {
            float lobe = LOBE[origin + STEPS_PER_BIN * bin];
            sumRe += lobe * re[bin];
            sumIm += lobe * im[bin];
            lobeEnergy += lobe * lobe;
        }
        return (sumRe * sumRe + sumIm * sumIm) / lobeEnergy;
    }

    /** Where bin 0 would fall in a lobe that is centred on the harmonic. */
    private static int lobeOrigin(int harmonic, float spacing) {
        return LOBE_REACH_BINS * STEPS_PER_BIN - (int) (STEPS_PER_BIN * harmonic * spacing + 0.5f);
    }

    /** Equation 26. */
    private static int firstBin(int harmonic, float spacing) {
        return (int) ((harmonic - 0.5f) * spacing) + 1;
    }
}
