package io.crosspatch.codec.imbe;

import java.util.Arrays;

/** How badly each candidate period fits the newest speech: E(P) of §5.1.1, from 0 for periodic to 1 for noise. */
final class PitchErrorFunction {
    /** The candidates are the periods from 21 to 122 samples in half samples, and are numbered from 0. */
    static final int CANDIDATES = 203;

    static final int SHORTEST_HALF_SAMPLES = 42;

    private static final int WINDOW_REACH = 150;
    private static final int WINDOW_LENGTH = 2 * WINDOW_REACH + 1;
    /** Annex D, from the centre tap outwards. */
    private static final float[] LOW_PASS = {
        0.351338f,
        0.278990f,
        0.118754f,
        -0.015116f,
        -0.055990f,
        -0.026955f,
        0.008800f,
        0.016601f,
        0.005666f,
        -0.002831f,
        -0.002898f
    };

    private static final int FILTER_REACH = LOW_PASS.length - 1;
    /** The samples needed on each side of the point that is analysed. */
    static final int REACH = WINDOW_REACH + FILTER_REACH;

    private static final float[] SQUARED_WINDOW = squaredWindow();
    private static final float WINDOW_FOURTH_POWER = Windows.sumOfPowers(SQUARED_WINDOW, 2);

    private final float[] filtered = new float[WINDOW_LENGTH];
    private final float[] windowed = new float[WINDOW_LENGTH + WINDOW_REACH];
    private final float[] shifted = new float[WINDOW_REACH + 1];
    private final float[] correlation = new float[WINDOW_REACH + 1];

    /** Annex B squared, with the sum of 1 that equation 6 asks for. */
    private static float[] squaredWindow() {
        float[] window = Windows.kaiser(WINDOW_REACH, 5.25);
        float energy = Windows.sumOfPowers(window, 2);
        for (int n = 0; n < window.length; n++) {
            window[n] *= window[n] / energy;
        }
        return window;
    }

    static float periodSamples(int candidate) {
        return (SHORTEST_HALF_SAMPLES + candidate) / 2f;
    }

    /** Evaluates every candidate around {@code centre}, which moves on by one frame from call to call. */
    void evaluate(float[] speech, int centre, float[] errors) {
        lowPass(speech, centre);
        float energy = 0;
        for (int n = 0; n < WINDOW_LENGTH; n++) {
            windowed[n] = filtered[n] * SQUARED_WINDOW[n];
            energy += filtered[n] * windowed[n];
        }
        if (energy < 1e-3f) {
            Arrays.fill(errors, 1);
            return;
        }
        correlate();
        for (int candidate = 0; candidate < CANDIDATES; candidate++) {
            int halfSamples = SHORTEST_HALF_SAMPLES + candidate;
            float comb = correlation[0];
            for (int lag = halfSamples; lag <= 2 * WINDOW_REACH; lag += halfSamples) {
                comb += correlation[lag >> 1] + correlation[(lag + 1) >> 1]; // eq. 8, for both signs of the lag
            }
            float period = periodSamples(candidate);
            errors[candidate] =
                    Math.max(0, (energy - period * comb) / (energy * (1 - period * WINDOW_FOURTH_POWER))); // eq. 5
        }
    }

    void reset() {
        Arrays.fill(filtered, 0);
    }

    /** Equation 9, for the samples that have come into the window. */
    private void lowPass(float[] speech, int centre) {
        int kept = WINDOW_LENGTH - Imbe.FRAME_SAMPLES;
        System.arraycopy(filtered, Imbe.FRAME_SAMPLES, filtered, 0, kept);
        for (int n = kept; n < WINDOW_LENGTH; n++) {
            int at = centre - WINDOW_REACH + n;
            float sum = LOW_PASS[0] * speech[at];
            for (int tap = 1; tap <= FILTER_REACH; tap++) {
                sum += LOW_PASS[tap] * (speech[at - tap] + speech[at + tap]);
            }
            filtered[n] = sum;
        }
    }

    /** Equation 7, for all lags at once. The copy lines the arrays up, without which the loop is not vectorised. */
    private void correlate() {
        Arrays.fill(correlation, 0);
        for (int n = 0; n < WINDOW_LENGTH; n++) {
            float sample = windowed[n];
            System.arraycopy(windowed, n, shifted, 0, shifted.length);
            for (int lag = 0; lag <= WINDOW_REACH; lag++) {
                correlation[lag] += sample * shifted[lag];
            }
        }
    }
}
