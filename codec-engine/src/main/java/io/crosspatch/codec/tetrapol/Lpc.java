package io.crosspatch.codec.tetrapol;

/** Turns reflection coefficients into the coefficients of A(z) (eq. 1), with a[0] = 1. */
final class Lpc {
    private Lpc() {}

    static void toPredictor(float[] reflections, double[] predictor) {
        predictor[0] = 1;
        for (int order = 1; order <= Rpcelp.ORDER; order++) {
            addStage(predictor, order, reflections[order - 1]);
        }
    }

    /** Raises a predictor to this order from the one below. */
    static void addStage(double[] predictor, int order, double reflection) {
        for (int i = 1, j = order - 1; i <= j; i++, j--) {
            double low = predictor[i];
            double high = predictor[j];
            predictor[i] = low + reflection * high;
            predictor[j] = high + reflection * low;
        }
        predictor[order] = reflection;
    }
}
