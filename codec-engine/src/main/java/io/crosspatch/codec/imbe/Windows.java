package io.crosspatch.codec.imbe;

/** The analysis windows. Those of Annexes B and C are Kaiser windows, to the last digit printed. */
final class Windows {
    private Windows() {}

    /** A window of {@code 2 * reach + 1} points with a peak of 1. */
    static float[] kaiser(int reach, double beta) {
        float[] window = new float[2 * reach + 1];
        for (int n = -reach; n <= reach; n++) {
            double x = (double) n / reach;
            window[n + reach] = (float) (besselI0(beta * Math.sqrt(1 - x * x)) / besselI0(beta));
        }
        return window;
    }

    /** The same window with a sum of 1. */
    static float[] normalizedKaiser(int reach, double beta) {
        float[] window = kaiser(reach, beta);
        float sum = sumOfPowers(window, 1);
        for (int n = 0; n < window.length; n++) {
            window[n] /= sum;
        }
        return window;
    }

    static float sumOfPowers(float[] window, int exponent) {
        double sum = 0;
        for (float point : window) {
            sum += StrictMath.pow(point, exponent);
        }
        return (float) sum;
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; k < 25; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
