package io.crosspatch.codec.imbe;

import java.util.Arrays;

/** One frame in the time domain: a pitch cycle of its voiced harmonics, and a loop of noise for the rest. */
final class Waveforms {
    private static final int SIZE = Fft.SIZE;
    private static final int FRACTION_BITS = 24;
    private static final int ONE_Q16 = 1 << 16;
    /** Half the peak of the sinusoid in each bin. Equations 120 and 121 amount to 0.7655, which scores lower. */
    private static final float NOISE_PER_BIN = 0.68f;
    /** The noise that lies between the highest voiced harmonics, as it does in real speech. */
    private static final float BREATH = 0.24f;
    /** The part of a cycle that its pulse is spread over. Equal phases make a spike, which clips and codes badly. */
    private static final float PULSE_SPREAD = 0.55f;
    /** The part of a turn over which phases scatter in a frame that is nearly all noise. */
    private static final float MAX_SCATTER = 0.65f;
    /** Makes up for the droop of the spline through which the cycle is read. */
    private static final float[] SPLINE_BOOST = new float[Pitch.MAX_HARMONICS + 1];

    static {
        for (int l = 1; l < SPLINE_BOOST.length; l++) {
            double x = Math.PI * l / SIZE;
            SPLINE_BOOST[l] = (float) StrictMath.pow(x / StrictMath.sin(x), 3);
        }
    }

    /** The cycle, with its first two points again at the end. */
    private final float[] cycle = new float[SIZE + 2];

    // From harmonic 0 to the one after the last: the noise above it if voiced, and the log2 of its noise if not.
    private final float[] breaths = new float[Pitch.MAX_HARMONICS + 2];
    private final float[] logNoises = new float[Pitch.MAX_HARMONICS + 2];

    final float[] noise = new float[SIZE];
    boolean hasCycle;
    /** How far the cycle turns in a sample, in 2^-32 turns. */
    int phaseStep;
    /** The sum of the amplitudes. */
    float level;
    /** The sum of the unvoiced amplitudes. */
    float noiseLevel;

    /** Both waveforms come from one transform: the cycle as its real part, the noise as its imaginary part. */
    void render(SpeechModel model, Noise random, Fft fft) {
        int unvoiced = 0;
        level = 0;
        noiseLevel = 0;
        for (int l = 1; l <= model.harmonics; l++) {
            unvoiced += model.voiced[l] ? 0 : 1;
            level += model.amplitudes[l];
            noiseLevel += model.voiced[l] ? 0 : model.amplitudes[l];
        }
        phaseStep = model.phaseStep();
        hasCycle = unvoiced < model.harmonics;

        fft.clear();
        addHarmonics(model, MAX_SCATTER * unvoiced / model.harmonics, random, fft);
        addNoise(model, random, fft);
        fft.transform();
        fft.copyOutput(cycle, noise);
        cycle[SIZE] = cycle[0];
        cycle[SIZE + 1] = cycle[1];
    }

    void copyFrom(Waveforms other) {
        System.arraycopy(other.cycle, 0, cycle, 0, cycle.length);
        System.arraycopy(other.noise, 0, noise, 0, noise.length);
        hasCycle = other.hasCycle;
        phaseStep = other.phaseStep;
        level = other.level;
        noiseLevel = other.noiseLevel;
    }

    void silence() {
        hasCycle = false;
        noiseLevel = 0;
        level = 0;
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
        int chirp = (int) (0x1p32f * PULSE_SPREAD / 2 / model.harmonics);
        for (int l = 1; l <= model.harmonics; l++) {
            if (model.voiced[l]) {
                int phase = l * l * chirp + (4 * l > model.harmonics ? (int) (scatter * random.next()) : 0);
                float amplitude = SPLINE_BOOST[l] * model.amplitudes[l];
                float re = amplitude * FastMath.cos(phase);
                float im = amplitude * FastMath.sin(phase);
                fft.add(l, re, -im);
                fft.add(-l, re, im);
            }
        }
    }

    /**
     * Gives each bin of the bands (eq. 122, 123) a random phase. Its amplitude follows a smooth line from harmonic to
     * harmonic, where the standard's is a staircase.
     */
    private void addNoise(SpeechModel model, Noise random, Fft fft) {
        float[] amplitudes = model.amplitudes;
        for (int l = 0; l <= model.harmonics + 1; l++) {
            float own = amplitudes[Math.max(1, Math.min(model.harmonics, l))];
            // Following the weaker neighbour leaves a lone tone clean.
            breaths[l] = BREATH / (SIZE / 2) * FastMath.min(own, amplitudes[Math.min(model.harmonics, l + 1)]);
            logNoises[l] = noiseLevel > 0 ? FastMath.log2(NOISE_PER_BIN * own) : 0;
        }
        int harmonicsPerBinQ16 = (int) (model.periodSamples * (ONE_Q16 / SIZE));
        int end = model.harmonics * ONE_Q16 + ONE_Q16 / 2;
        int bin = ONE_Q16 / 2 / harmonicsPerBinQ16 + 1;
        for (int positionQ16 = bin * harmonicsPerBinQ16; positionQ16 < end; positionQ16 += harmonicsPerBinQ16, bin++) {
            int below = positionQ16 >> 16;
            float fraction = (positionQ16 & (ONE_Q16 - 1)) * (1f / ONE_Q16);
            float amplitude = model.voiced[(positionQ16 + ONE_Q16 / 2) >> 16]
                    ? bin * breaths[below]
                    : FastMath.exp2(logNoises[below] + fraction * (logNoises[below + 1] - logNoises[below]));
            int phase = random.next();
            float re = amplitude * FastMath.cos(phase);
            float im = amplitude * FastMath.sin(phase);
            fft.add(bin, re, im);
            fft.add(-bin, -re, im);
        }
    }
}
