package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.exp2;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/** Chooses the row of the gain codebook by the error that it leaves, where the standard takes the nearest. */
final class TandemGains {
    /** How much a wrong loudness counts, beside the error. The least error alone would leave noise too quiet. */
    private static final float LOUDNESS_WEIGHT = 0.7f;

    private static final int ROWS = Gains.CORRECTIONS.rows;
    private static final float[] PITCH_FACTORS = new float[ROWS];
    private static final float[] PULSE_FACTORS = new float[ROWS];

    static {
        for (int row = 0; row < ROWS; row++) {
            PITCH_FACTORS[row] = amplitude(Gains.CORRECTIONS.at(row, 0));
            PULSE_FACTORS[row] = amplitude(Gains.CORRECTIONS.at(row, 1));
        }
    }

    private final Kernels kernels;
    private final float[] merits = new float[ROWS];

    TandemGains(Kernels kernels) {
        this.kernels = kernels;
    }

    /** Takes the target, and the two vectors as filtered, once {@code gains} has measured them. */
    int bestRow(Gains gains, int[] target, int[] pitch, int[] pulsesQ12) {
        float pitchMatch = kernels.dot(target, pitch, SUBFRAME);
        float pulseMatch = kernels.dot(target, pulsesQ12, SUBFRAME);
        float pitchEnergy = kernels.energy(pitch);
        float pulseEnergy = kernels.energy(pulsesQ12);
        float twiceOverlap = 2f * kernels.dot(pitch, pulsesQ12, SUBFRAME);
        float loudness = LOUDNESS_WEIGHT * (float) Math.sqrt((double) kernels.energy(target));
        float predictedPitch = amplitude(gains.predictedPitchChange());
        float predictedPulse = amplitude(gains.predictedPulseChange()) / LpFilter.ONE_Q12;
        for (int row = 0; row < ROWS; row++) {
            float pitchGain = Math.min(predictedPitch * PITCH_FACTORS[row], Gains.MAX_PITCH_GAIN_Q12 * 0x1p-12f);
            float pulseGain = predictedPulse * PULSE_FACTORS[row];
            float energy = pitchGain * (pitchGain * pitchEnergy + pulseGain * twiceOverlap)
                    + pulseGain * pulseGain * pulseEnergy;
            merits[row] = pitchGain * pitchMatch
                    + pulseGain * pulseMatch
                    + loudness * (float) Math.sqrt(energy)
                    - (1 + LOUDNESS_WEIGHT) / 2 * energy;
        }
        return best();
    }

    private int best() {
        int best = 0;
        float greatest = merits[0];
        for (int row = 1; row < ROWS; row++) {
            if (merits[row] > greatest) {
                greatest = merits[row];
                best = row;
            }
        }
        return best;
    }

    /** The factor that changes a level by this much. */
    private static float amplitude(int levelChange) {
        return Math.scalb((float) exp2(((levelChange & 511) << 6) + (20 << 15)), (levelChange >> 9) - 20);
    }
}
