package io.crosspatch.codec.tetrapol;

import io.crosspatch.codec.Codec;
import java.util.Arrays;

/** Finds the spectral envelope of a frame (§5.2 to §5.5), through a tapered window that needs no more look-ahead. */
final class LpcAnalysis {
    static final int WINDOW_SAMPLES = Rpcelp.LOOK_AHEAD_SAMPLES + Rpcelp.FRAME_SAMPLES;

    private static final int FALLING_SAMPLES = 40;
    private static final double SMOOTHING_HZ = 30;

    /** White noise 40 dB down, and a trace of it in silence, keep the equations well conditioned. */
    private static final double NOISE_SHARE = 1e-4;

    private static final double LEAST_ENERGY = 1e-3;

    /** On a tone all ten poles would gather, and the weighting would be deaf to it. More noise keeps them apart. */
    private static final double TONE_NOISE_SHARE = 0.1;

    /** How far towards the next level a coefficient must lie for that level to be worth a try. */
    private static final float DOUBTFUL_SHARE = 0.25f;

    private static final float[] WINDOW = window();
    private static final double[] LAG_WINDOW = lagWindow();

    private final LarTable table;
    private final float[] windowed = new float[WINDOW_SAMPLES + Rpcelp.ORDER];
    private final float[] sums = new float[Rpcelp.ORDER + 1];
    private final double[] autocorrelation = new double[Rpcelp.ORDER + 1];
    private final float[] quantized = new float[Rpcelp.ORDER];
    private final double[] predictor = new double[Rpcelp.ORDER + 1];

    LpcAnalysis(LarTable table) {
        this.table = table;
    }

    /** Half a Hamming window, then a quarter of a cosine. */
    private static float[] window() {
        int rising = WINDOW_SAMPLES - FALLING_SAMPLES;
        float[] window = new float[WINDOW_SAMPLES];
        for (int k = 0; k < WINDOW_SAMPLES; k++) {
            window[k] = (float)
                    (k < rising
                            ? 0.54 - 0.46 * StrictMath.cos(Math.PI * k / rising)
                            : StrictMath.cos(Math.PI / 2 * (k - rising) / FALLING_SAMPLES));
        }
        return window;
    }

    private static double[] lagWindow() {
        double[] window = new double[Rpcelp.ORDER + 1];
        double spread = 2 * Math.PI * SMOOTHING_HZ / Codec.SAMPLE_RATE;
        Arrays.setAll(window, lag -> StrictMath.exp(-0.5 * spread * spread * lag * lag));
        window[0] = 1 + NOISE_SHARE;
        return window;
    }

    /** Analyses {@link #WINDOW_SAMPLES} of speech. */
    void analyse(float[] speech, float[] reflections, int[] larCodes) {
        autocorrelate(speech);
        solve(reflections);
        if (isPureTone(reflections)) {
            autocorrelation[0] *= 1 + TONE_NOISE_SHARE;
            solve(reflections);
        }
        quantize(reflections, larCodes);
    }

    /** Two poles predict nearly all of it, and above 500 Hz: lower down, voiced speech looks the same. */
    private static boolean isPureTone(float[] reflections) {
        return reflections[1] > 0.97f && reflections[0] > -0.92f;
    }

    private void autocorrelate(float[] speech) {
        for (int k = 0; k < WINDOW_SAMPLES; k++) {
            windowed[k] = speech[k] * WINDOW[k];
        }
        Correlation.slide(windowed, WINDOW_SAMPLES, windowed, 0, sums, Rpcelp.ORDER + 1);
        for (int lag = 0; lag <= Rpcelp.ORDER; lag++) {
            autocorrelation[lag] = sums[lag] * LAG_WINDOW[lag];
        }
        autocorrelation[0] += LEAST_ENERGY;
    }

    /** Levinson-Durbin, which gives the coefficients of §5.3. */
    private void solve(float[] reflections) {
        predictor[0] = 1;
        double error = autocorrelation[0];
        for (int order = 1; order <= Rpcelp.ORDER; order++) {
            double cross = 0;
            for (int i = 0; i < order; i++) {
                cross += predictor[i] * autocorrelation[order - i];
            }
            double reflection = -cross / error;
            reflections[order - 1] = (float) reflection;
            Lpc.addStage(predictor, order, reflection);
            error *= 1 - reflection * reflection;
        }
    }

    /** Takes the nearest levels, then the neighbour on the other side where it is close and the whole filter predicts better. */
    private void quantize(float[] reflections, int[] larCodes) {
        for (int i = 0; i < Rpcelp.ORDER; i++) {
            larCodes[i] = table.nearestCode(i, LarTrack.larOf(reflections[i]));
            quantized[i] = LarTrack.reflectionOf(table.level(i, larCodes[i]));
        }
        double leastError = predictionError();
        for (int i = 0; i < Rpcelp.ORDER; i++) {
            float nearest = quantized[i];
            int other = larCodes[i] + (reflections[i] > nearest ? 1 : -1);
            if (other < 0 || other == Parameters.larCodeCount(i)) {
                continue;
            }
            float neighbour = LarTrack.reflectionOf(table.level(i, other));
            if (Math.abs(reflections[i] - nearest) < DOUBTFUL_SHARE * Math.abs(neighbour - nearest)) {
                continue;
            }
            quantized[i] = neighbour;
            double error = predictionError();
            if (error < leastError) {
                leastError = error;
                larCodes[i] = other;
            } else {
                quantized[i] = nearest;
            }
        }
    }

    /** The energy that the quantized filter leaves of the windowed speech. */
    private double predictionError() {
        Lpc.toPredictor(quantized, predictor);
        double error = 0;
        for (int i = 0; i <= Rpcelp.ORDER; i++) {
            double row = 0;
            for (int j = 0; j < i; j++) {
                row += predictor[j] * autocorrelation[i - j];
            }
            error += predictor[i] * (predictor[i] * autocorrelation[0] + 2 * row);
        }
        return error;
    }
}
