package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip16;
import static io.crosspatch.codec.tetra.Sizes.ORDER;

/** Finds a frame's LSPs in floating point, and codes them with most care where they crowd together in a formant. */
final class TandemSpectrum {
    private static final int HALF_ORDER = ORDER / 2;

    /** Noise this far below the speech keeps the filter stable. */
    private static final double NOISE_FLOOR = 1e-5;

    private static final double ROOT_TOLERANCE = 2e-3;
    private static final int MAX_ROOT_STEPS = 20;
    private static final float MIN_GAP_Q15 = 32;

    private final Kernels kernels;
    private final Autocorrelation autocorrelation;
    private final double[] correlations = new double[ORDER + 1];
    private final double[] predictor = new double[ORDER + 1];
    private final double[] polynomial = new double[HALF_ORDER + 1];
    private final int[] lsps = new int[ORDER];
    private final float[] crowding = new float[ORDER];
    private final int[] weightsQ8 = new int[ORDER];

    TandemSpectrum(Kernels kernels, Correlator correlator) {
        this.kernels = kernels;
        autocorrelation = new Autocorrelation(kernels, correlator);
    }

    /** Writes the codebook rows for the window that starts at {@code from}. */
    void quantise(int[] speech, int from, int[] rows) {
        predict(autocorrelation.of(speech, from));
        for (int firstLsp = 0; firstLsp < 2; firstLsp++) {
            formPolynomial(1 - 2 * firstLsp);
            findRoots(firstLsp);
        }
        weigh();
        LspQuantiser.quantise(kernels, lsps, weightsQ8, rows);
    }

    /** The Levinson-Durbin recursion. */
    private void predict(int[] sums) {
        for (int lag = 1; lag <= ORDER; lag++) {
            correlations[lag] = 0x1p-30 * sums[lag] * Autocorrelation.LAG_WINDOW_Q30[lag - 1];
        }
        double error = 1 + (1 + NOISE_FLOOR) * sums[0];
        for (int order = 1; order <= ORDER; order++) {
            double unexplained = correlations[order];
            for (int j = 1; j < order; j++) {
                unexplained += predictor[j] * correlations[order - j];
            }
            double reflection = -unexplained / error;
            for (int j = 1; j <= order / 2; j++) {
                double low = predictor[j];
                double high = predictor[order - j];
                predictor[j] = low + reflection * high;
                predictor[order - j] = high + reflection * low;
            }
            predictor[order] = reflection;
            error += reflection * unexplained;
        }
    }

    /** The sum or difference polynomial without its trivial root, in powers of 2 cos(w) from the fifth down. */
    private void formPolynomial(int sign) {
        polynomial[0] = 1;
        for (int i = 1; i <= HALF_ORDER; i++) {
            polynomial[i] = predictor[i] + sign * (predictor[ORDER + 1 - i] - polynomial[i - 1]);
        }
        // So far these are the weights of 2 cos(5w), 2 cos(4w) and so on.
        polynomial[5] += 2 * polynomial[1] - 2 * polynomial[3];
        polynomial[4] += 5 - 3 * polynomial[2];
        polynomial[3] -= 4 * polynomial[1];
        polynomial[2] -= 5;
    }

    /** All roots are real, so Laguerre's method falls on the greatest from above. Each is then divided out. */
    private void findRoots(int firstLsp) {
        double root = 2;
        for (int degree = HALF_ORDER; degree > 0; degree--) {
            double step = 1;
            for (int steps = 0; steps < MAX_ROOT_STEPS && step > ROOT_TOLERANCE; steps++) {
                step = stepTowardsRoot(root, degree);
                root -= step;
            }
            lsps[ORDER - 2 * degree + firstLsp] = clip16((int) (root * (1 << 14)));
            for (int i = 1; i < degree; i++) {
                polynomial[i] += root * polynomial[i - 1];
            }
        }
    }

    private double stepTowardsRoot(double x, int degree) {
        double value = 1;
        double slope = 0;
        double halfBend = 0;
        for (int i = 1; i <= degree; i++) {
            halfBend = halfBend * x + slope;
            slope = slope * x + value;
            value = value * x + polynomial[i];
        }
        double spread = (degree - 1) * ((degree - 1) * slope * slope - 2 * degree * value * halfBend);
        return degree * value / (slope + Math.sqrt(Math.abs(spread)));
    }

    private void weigh() {
        float most = 0;
        for (int i = 0; i < ORDER; i++) {
            int above = (i > 0 ? lsps[i - 1] : Short.MAX_VALUE) - lsps[i];
            int below = lsps[i] - (i < ORDER - 1 ? lsps[i + 1] : Short.MIN_VALUE);
            crowding[i] = 1 / (MIN_GAP_Q15 + Math.abs(above)) + 1 / (MIN_GAP_Q15 + Math.abs(below));
            most = Math.max(most, crowding[i]);
        }
        for (int i = 0; i < ORDER; i++) {
            weightsQ8[i] = (int) (Codebook.FULL_WEIGHT_Q8 * Math.sqrt(crowding[i] / most));
        }
    }
}
