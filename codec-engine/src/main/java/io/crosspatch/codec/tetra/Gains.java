package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.FixedPoint.exp2;
import static io.crosspatch.codec.tetra.FixedPoint.headroom;
import static io.crosspatch.codec.tetra.FixedPoint.log2Q16;
import static io.crosspatch.codec.tetra.FixedPoint.mantissa;
import static io.crosspatch.codec.tetra.FixedPoint.wrap16;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/**
 * The gains of the pitch vector and the pulse vector.
 *
 * <p>What is sent is the energy that each should have after synthesis, as a correction to a prediction. A
 * <em>level</em> is such an energy as a base-2 logarithm in Q8.
 */
final class Gains {
    /** 1.2 in Q12. */
    static final int MAX_PITCH_GAIN_Q12 = 4915;

    /** Corrections to the pitch level and the pulse level. */
    static final Codebook CORRECTIONS = new Codebook("gain-codebook", 0);

    private static final int MAX_PITCH_LEVEL = 27 << 8;
    private static final int MAX_PULSE_LEVEL = 25 << 8;
    private static final int PREDICTION_OFFSET = 12 << 8;
    private static final int FADE_PER_SUBFRAME = 128;

    // These undo the scaling of the impulse and of the two vectors.
    private static final int PITCH_SCALE_LEVEL = 1710;
    private static final int PULSE_SCALE_LEVEL = -4434;

    private static final int[] IMPULSE_Q10 = new int[SUBFRAME];

    static {
        IMPULSE_Q10[0] = 1 << 10;
    }

    private final Kernels kernels;
    private final int[] wanted = new int[2];
    private final int[] response = new int[SUBFRAME];
    private int pitchLevel;
    private int pulseLevel;
    private int pitchLevelAtUnitGain;
    private int pulseLevelAtUnitGain;

    Gains(Kernels kernels) {
        this.kernels = kernels;
    }

    void reset() {
        pitchLevel = 0;
        pulseLevel = 0;
    }

    /** Starts a subframe: estimates how loud each vector would come out of the synthesis filter. */
    void measure(LpFilter synthesis, int[] pitchVector, int[] pulseVectorQ12) {
        synthesis.synthesise(IMPULSE_Q10, response);
        int filterEnergy = clip32(kernels.energy(response));
        int pitchEnergy = clip32(1 + kernels.energy(pitchVector));
        int pulseEnergy = clip32(kernels.energy(pulseVectorQ12)) >> 16;
        pitchLevelAtUnitGain =
                level(mantissa(pitchEnergy), filterEnergy) - (headroom(pitchEnergy) << 8) + PITCH_SCALE_LEVEL;
        pulseLevelAtUnitGain = level(pulseEnergy, filterEnergy) + PULSE_SCALE_LEVEL;
    }

    private static int level(int vectorEnergy, int filterEnergy) {
        return (log2Q16(vectorEnergy * mantissa(filterEnergy)) >> 8) - (headroom(filterEnergy) << 8);
    }

    /** The first of the codebook rows that come nearest to these gains. */
    int nearestRow(int pitchGainQ12, int pulseGain) {
        wanted[0] = squareLevel(pitchGainQ12) - (24 << 8) - predictedPitchChange();
        wanted[1] = squareLevel(pulseGain) - predictedPulseChange();
        return kernels.nearestRow(CORRECTIONS, wanted, Codebook.EVEN_WEIGHTS_Q8, 0);
    }

    /** By how much the pitch vector's level would change with no correction. */
    int predictedPitchChange() {
        return predict(pitchLevel, pulseLevel) - pitchLevelAtUnitGain;
    }

    int predictedPulseChange() {
        return predict(pulseLevel, pitchLevel) - pulseLevelAtUnitGain;
    }

    private static int squareLevel(int gain) {
        return log2Q16(1 + gain * gain) >> 8;
    }

    private static int predict(int ownLevel, int otherLevel) {
        return Math.max(0, 2 * ownLevel + otherLevel - PREDICTION_OFFSET) >> 2;
    }

    /** Sets the subframe's levels from a codebook row. */
    void select(int row) {
        int pitch = predict(pitchLevel, pulseLevel) + CORRECTIONS.at(row, 0);
        int pulse = predict(pulseLevel, pitchLevel) + CORRECTIONS.at(row, 1);
        pitchLevel = Math.min(pitch, MAX_PITCH_LEVEL);
        pulseLevel = Math.min(pulse, MAX_PULSE_LEVEL);
    }

    /** Sets the levels of a concealed subframe, 1.5 dB below the last one's. */
    void fade() {
        pitchLevel = Math.max(0, pitchLevel - FADE_PER_SUBFRAME);
        pulseLevel = Math.max(0, pulseLevel - FADE_PER_SUBFRAME);
    }

    /** Adds the two vectors at the subframe's levels. The sum wraps; it does not clip. */
    void mix(int[] pitchVector, int[] pulseVectorQ12, int[] excitation) {
        int pitchGainQ12 = Math.min(gain(pitchLevel - pitchLevelAtUnitGain, 12), MAX_PITCH_GAIN_Q12);
        int pulseGain = (short) gain(pulseLevel - pulseLevelAtUnitGain, 0);
        for (int n = 0; n < SUBFRAME; n++) {
            excitation[n] = wrap16((pitchGainQ12 * pitchVector[n] + pulseGain * pulseVectorQ12[n] + 2048) >> 12);
        }
    }

    /** The amplitude factor that changes a level by this much. */
    private static int gain(int levelChange, int fractionBits) {
        return exp2((levelChange << 6) + (fractionBits << 15));
    }
}
