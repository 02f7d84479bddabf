package io.crosspatch.codec.imbe;

/** The model parameters of one frame. Arrays are numbered by harmonic, from 1, as in the standard. */
final class SpeechModel {
    /** Half the peak of a voiced harmonic, or the density of the noise around an unvoiced one. */
    final float[] amplitudes = new float[Pitch.MAX_HARMONICS + 1];

    final boolean[] voiced = new boolean[Pitch.MAX_HARMONICS + 1];
    float periodSamples;
    int harmonics;

    /** Takes a frame's pitch and voicing, and the log2 amplitudes that were reconstructed from it. */
    void set(QuantizerValues values, float[] logAmplitudes) {
        periodSamples = Pitch.periodSamples(values.pitchIndex());
        harmonics = values.layout().harmonics;
        for (int l = 1; l <= harmonics; l++) {
            amplitudes[l] = FastMath.exp2(logAmplitudes[l]);
            voiced[l] = values.isVoiced(l);
        }
    }

    /** The pitch in 2^-32 turns per sample, so that phases wrap as ints do. */
    int phaseStep() {
        return (int) (0x1p32f / periodSamples);
    }

    float energy() {
        float energy = 0;
        for (int l = 1; l <= harmonics; l++) {
            energy += amplitudes[l] * amplitudes[l];
        }
        return energy;
    }

    void scale(float gain) {
        for (int l = 1; l <= harmonics; l++) {
            amplitudes[l] *= gain;
        }
    }
}
