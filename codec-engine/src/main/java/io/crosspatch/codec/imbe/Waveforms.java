package io.crosspatch.codec.imbe;

import java.util.Arrays;

/** One frame in the time domain: a pitch cycle of its voiced harmonics, and a loop of noise for the others. */
final class Waveforms {
    private static final int SIZE = Fft.SIZE;
    private static final int FRACTION_BITS = 24;
    /** Half the peak of the sinusoid in one bin that gives noise the power of equations 120 and 121. */
    private static final float NOISE_PER_BIN = 0.7655f;

    /** Makes up for the droop of the spline with which the cycle is read. */
    private static final float[] SPLINE_BOOST = new float[Pitch.MAX_HARMONICS + 1];

    static {
        for (int l = 1; l < SPLINE_BOOST.length; l++) {
            double x = Math.PI * l / SIZE;
            SPLINE_BOOST[l] = (float) StrictMath.pow(x / StrictMath.sin(x), 3);
        }
    }

    /** The cycle, with its first two points again at the end. */
    private final float[] cycle = new float[SIZE + 2];

    final float[] noise = new float[SIZE];
    float periodSamples = 1;
    boolean hasCycle;

    /** Both waveforms come from one transform: the cycle as its real part, the noise as its imaginary part. */
    void render(SpeechModel model, Noise random, Fft fft) {
        int unvoiced = 0;
        for (int l = 1; l <= model.harmonics; l++) {
            unvoiced += model.voiced[l] ? 0 : 1;
        }
        periodSamples = model.periodSamples;
        hasCycle = unvoiced < model.harmonics;

        fft.clear();
        addHarmonics(model, (float) unvoiced / model.harmonics, random, fft);
        addNoise(model, random, fft);
        fft.transform();
        for (int n = 0; n < SIZE; n++) {
            cycle[n] = fft.real(n);
            noise[n] = fft.imaginary(n);
        }
        cycle[SIZE] = cycle[0];
        cycle[SIZE + 1] = cycle[1];
    }

    void silence() {
        hasCycle = false;
        Arrays.fill(noise, 0);
    }

    /** Reads the cycle through a quadratic B-spline, at a phase in 2^-32 turns. */
    float cycleAt(int phase) {
        int index = phase >>> FRACTION_BITS;
        float fraction = (phase & ((1 << FRACTION_BITS) - 1)) * (1f / (1 << FRACTION_BITS));
        float rise = cycle[index + 1] - cycle[index];
        float bend = cycle[index + 2] - cycle[index + 1] - rise;
        return cycle[index] + 0.5f * rise + fraction * (rise + 0.5f * fraction * bend);
    }

    /** The more of a frame is unvoiced, the more the phases of its upper harmonics scatter (eq. 140). */
    private static void addHarmonics(SpeechModel model, float scatter, Noise random, Fft fft) {
        for (int l = 1; l <= model.harmonics; l++) {
            if (model.voiced[l]) {
                int phase = 4 * l > model.harmonics ? (int) (scatter * random.next()) : 0;
                float amplitude = SPLINE_BOOST[l] * model.amplitudes[l];
                float re = amplitude * FastMath.cos(phase);
                float im = amplitude * FastMath.sin(phase);
                fft.add(l, re, -im);
                fft.add(-l, re, im);
            }
        }
    }

    /** Gives each bin of an unvoiced band (eq. 122, 123) the band's amplitude and a random phase. */
    private static void addNoise(SpeechModel model, Noise random, Fft fft) {
        float binsPerHarmonic = SIZE / model.periodSamples;
        for (int l = 1; l <= model.harmonics; l++) {
            if (!model.voiced[l]) {
                float amplitude = NOISE_PER_BIN * model.amplitudes[l];
                int last = (int) ((l + 0.5f) * binsPerHarmonic);
                for (int bin = (int) ((l - 0.5f) * binsPerHarmonic) + 1; bin <= last; bin++) {
                    int phase = random.next();
                    float re = amplitude * FastMath.cos(phase);
                    float im = amplitude * FastMath.sin(phase);
                    fft.add(bin, re, im);
                    fft.add(-bin, -re, im);
                }
            }
        }
    }
}
