package io.crosspatch.codec.tetrapol;

import java.util.Arrays;

/**
 * Builds the excitation from its own past and the pulses (§6.1, §6.2), and keeps it from running away.
 *
 * <p>The interpolators of table 5 amplify some frequencies, and a steady tone holds the pitch gain near 1, so a decoder
 * that differs from the encoder by a rounding error can diverge to full scale. The sign of that is a prediction far
 * larger than the pulses that fed it. Such a prediction is scaled down, and interpolators that amplify nothing take
 * over for a while.
 */
final class Excitation {
    private static final int TAPS = 10;
    private static final int TAPS_BEHIND = 5;

    /** The samples that the longest lag reaches back to, with its interpolator. */
    static final int HISTORY = Subframe.MAX_LAG + TAPS_BEHIND;

    /** Table 5, for lags of 1/3 and 2/3. */
    private static final float[][] STANDARD_INTERPOLATORS =
            withMirrorImage(8192, 521, -677, 968, -1694, 6775, 3387, -1355, 847, -616, 484);

    /** The same sinc function under a Hann window. */
    private static final float[][] FLAT_INTERPOLATORS =
            withMirrorImage(10000, 114, -342, 793, -1826, 8207, 4010, -1359, 607, -247, 69);

    /** The greatest ratio of the prediction's RMS to the envelope of the pulses. Speech stays near 1. */
    private static final float RUNAWAY_RATIO = 3;

    private static final float RESTORED_RATIO = 1.5f;
    private static final float ENVELOPE_DECAY = 0.97f;
    private static final float ENVELOPE_FLOOR = Subframe.PULSE_GAINS[1];
    private static final int GUARDED_SUBFRAMES = 150;

    /** The past, then zeros for filters to run into. */
    private final float[] history = new float[HISTORY + 2 * LongCorrelator.TAPS];

    private float pulseEnvelope = ENVELOPE_FLOOR;
    private int guardedSubframesLeft;

    /** Takes the taps for 1/3 from the newest sample to the oldest, and returns both filters oldest first. */
    private static float[][] withMirrorImage(float divisor, int... taps) {
        float[][] interpolators = new float[2][TAPS];
        for (int i = 0; i < TAPS; i++) {
            interpolators[1][i] = taps[i] / divisor;
            interpolators[0][TAPS - 1 - i] = taps[i] / divisor;
        }
        return interpolators;
    }

    /** The past excitation, for reading. The newest sample is at {@code HISTORY - 1}. */
    float[] history() {
        return history;
    }

    /** The largest recent pulse, decaying by 40 dB a second. */
    float pulseEnvelope() {
        return pulseEnvelope;
    }

    /** Writes the past at a lag, without gain. A lag shorter than the sub-frame repeats with its whole period. */
    void predict(int lagCode, float[] prediction, int samples) {
        int lag = Subframe.wholeLag(lagCode);
        int thirds = lagCode % Subframe.CODES_PER_LAG;
        int period = Math.min(lag, samples);
        if (thirds == 0) {
            System.arraycopy(history, HISTORY - lag, prediction, 0, period);
        } else {
            float[] taps = (guardedSubframesLeft > 0 ? FLAT_INTERPOLATORS : STANDARD_INTERPOLATORS)[thirds - 1];
            Correlation.slide(taps, TAPS, history, HISTORY - lag - TAPS_BEHIND, prediction, period); // eq. 33
        }
        for (int at = period; at < samples; at += period) {
            System.arraycopy(prediction, 0, prediction, at, Math.min(period, samples - at));
        }
    }

    /** Writes the next sub-frame of excitation with the given gains, and remembers it. */
    void decode(Subframe subframe, float pitchGain, float pulseGain, float[] excitation) {
        if (subframe.lagCode == Subframe.NO_LAG) {
            Arrays.fill(excitation, 0, subframe.samples, 0);
        } else {
            predict(subframe.lagCode, excitation, subframe.samples);
        }
        complete(subframe, pitchGain, pulseGain, excitation);
    }

    /** The same, in place, for a caller who has the sub-frame's prediction already. */
    void complete(Subframe subframe, float pitchGain, float pulseGain, float[] excitation) {
        int samples = subframe.samples;
        pulseEnvelope = Math.max(Math.max(pulseEnvelope * ENVELOPE_DECAY, pulseGain), ENVELOPE_FLOOR);
        float gain = subframe.lagCode == Subframe.NO_LAG
                ? 0
                : guarded(pitchGain, (float) Math.sqrt(Correlation.dot(excitation, excitation, samples) / samples));
        for (int k = 0; k < samples; k++) {
            excitation[k] = Rpcelp.flushed(gain * excitation[k]);
        }
        addPulses(subframe, pulseGain, excitation);
        System.arraycopy(history, samples, history, 0, HISTORY - samples);
        System.arraycopy(excitation, 0, history, HISTORY - samples, samples);
    }

    private float guarded(float pitchGain, float predictionRms) {
        if (pitchGain * predictionRms > RUNAWAY_RATIO * pulseEnvelope) {
            guardedSubframesLeft = GUARDED_SUBFRAMES;
            return RESTORED_RATIO * pulseEnvelope / predictionRms;
        }
        guardedSubframesLeft = Math.max(0, guardedSubframesLeft - 1);
        return pitchGain;
    }

    /** Eq. 50. */
    private static void addPulses(Subframe subframe, float gain, float[] excitation) {
        PulseGrid grid = subframe.grid();
        for (int pulse = 0; pulse < grid.pulses(); pulse++) {
            int position = grid.position(subframe.pulseCode, pulse);
            if (position < subframe.samples) {
                excitation[position] += gain * grid.sign(subframe.pulseCode, pulse);
            }
        }
    }

    void reset() {
        Arrays.fill(history, 0);
        pulseEnvelope = ENVELOPE_FLOOR;
        guardedSubframesLeft = 0;
    }
}
