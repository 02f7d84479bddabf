package io.crosspatch.codec.tetrapol;

import java.util.Arrays;

/** The filter A(z/γ1) / A(z/γ2) of eq. 3, through which the encoder listens to its error. */
final class Weighting {
    private static final int ORDER = Rpcelp.ORDER;
    private static final double ZEROS_GAMMA = 0.94;
    private static final double POLES_GAMMA = 0.45;

    /** The poles forget so quickly that this much of the impulse response stands for the filter. */
    private static final int TAPS = 15;

    private static final int PAST = TAPS - 1;

    private final double[] predictor = new double[ORDER + 1];
    private final float[] poles = new float[ORDER + 1];

    /** The impulse response backwards, then zeros. */
    private final float[] taps = new float[TAPS + ORDER];

    /** The remembered errors, then those being weighted. */
    private final float[] errors = new float[PAST + Rpcelp.MAX_SUBFRAME_SAMPLES];

    /** Takes the shape of an unquantized envelope. */
    void tune(float[] reflections) {
        Lpc.toPredictor(reflections, predictor);
        Arrays.fill(taps, 0);
        double zerosPower = 1;
        double polesPower = 1;
        for (int i = 0; i <= ORDER; i++) {
            taps[PAST - i] = (float) (predictor[i] * zerosPower);
            poles[i] = (float) (predictor[i] * polesPower);
            zerosPower *= ZEROS_GAMMA;
            polesPower *= POLES_GAMMA;
        }
        for (int k = PAST - 1; k >= 0; k--) {
            float tap = taps[k];
            for (int i = ORDER; i > 0; i--) {
                tap -= poles[i] * taps[k + i];
            }
            taps[k] = tap;
        }
    }

    /** Writes the impulse response, then zeros. */
    void impulseResponse(float[] response) {
        Arrays.fill(response, 0);
        for (int k = 0; k < TAPS; k++) {
            response[k] = taps[PAST - k];
        }
    }

    /** Weights, in place, an error that follows the one remembered. */
    void weigh(float[] error, int samples) {
        System.arraycopy(error, 0, errors, PAST, samples);
        Correlation.slide(taps, TAPS, errors, 0, error, samples);
    }

    /** Remembers the error, not weighted, that a sub-frame was left with. */
    void remember(float[] error, int samples) {
        System.arraycopy(error, samples - PAST, errors, 0, PAST);
    }

    void reset() {
        Arrays.fill(errors, 0);
    }
}
