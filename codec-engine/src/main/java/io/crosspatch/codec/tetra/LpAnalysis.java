package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.FixedPoint.divideQ30;
import static io.crosspatch.codec.tetra.FixedPoint.headroom;
import static io.crosspatch.codec.tetra.FixedPoint.round;
import static io.crosspatch.codec.tetra.FixedPoint.splittable;
import static io.crosspatch.codec.tetra.FixedPoint.timesQ30;
import static io.crosspatch.codec.tetra.FixedPoint.upper;
import static io.crosspatch.codec.tetra.Sizes.ORDER;

import java.util.Arrays;

/** Finds a frame's linear predictor by autocorrelation and the Levinson-Durbin recursion. */
final class LpAnalysis {
    static final int WINDOW = 256;

    private static final int[] WINDOW_Q15 = Tables.values("analysis-window");
    private static final int[] LAG_WINDOW_Q30 = Tables.values("lag-window");
    private static final int MAX_REFLECTION_Q15 = 32750;
    private static final int MAX_NORMALISING_SHIFT = 12;

    private final Kernels kernels;
    private final Correlator correlator;
    private final int[] lastStableQ12 = new int[ORDER + 1];
    private final int[] windowed = new int[WINDOW];
    private final int[] padded = new int[WINDOW + Correlator.SPARE];
    private final int[] autocorrelation = new int[ORDER + 1 + Correlator.SPARE];
    private final int[] predictorQ26 = new int[ORDER + 1];

    LpAnalysis(Kernels kernels, Correlator correlator) {
        this.kernels = kernels;
        this.correlator = correlator;
    }

    void reset() {
        Arrays.fill(lastStableQ12, 0);
    }

    /** Returns coefficients 1 to 10, in Q12, for the window that starts at {@code from}; or the last stable ones. */
    int[] analyse(int[] speech, int from) {
        autocorrelate(speech, from);
        if (trySolve()) {
            for (int i = 1; i <= ORDER; i++) {
                lastStableQ12[i] = (short) round(predictorQ26[i], 14);
            }
        }
        return lastStableQ12;
    }

    private void autocorrelate(int[] speech, int from) {
        System.arraycopy(speech, from, windowed, 0, WINDOW);
        for (int n = 0; n < WINDOW; n++) {
            windowed[n] = (windowed[n] * WINDOW_Q15[n] + (1 << 14)) >> 15;
        }
        while (kernels.energy(windowed, 0, WINDOW) >= Integer.MAX_VALUE) {
            for (int n = 0; n < WINDOW; n++) {
                windowed[n] >>= 2;
            }
        }
        System.arraycopy(windowed, 0, padded, 0, WINDOW);
        correlator.correlate(windowed, padded, 0, WINDOW, ORDER + 1, autocorrelation);
        int energy = 1 + autocorrelation[0];
        int shift = headroom(energy);
        autocorrelation[0] = (energy << shift) >> 1;
        for (int lag = 1; lag <= ORDER; lag++) {
            autocorrelation[lag] = timesQ30((autocorrelation[lag] >> 1) << shift, LAG_WINDOW_Q30[lag - 1]);
        }
    }

    /** Returns false if the filter would be unstable. */
    private boolean trySolve() {
        int errorMantissa = autocorrelation[0];
        int errorShift = 0;
        for (int order = 1; order <= ORDER; order++) {
            int unexplained = unexplainedCorrelation(order);
            long size = divideQ30(clip32(Math.abs((long) unexplained)), errorMantissa);
            int reflectionQ30 = clip32((unexplained > 0 ? -size : size) << Math.min(errorShift, 31));
            if (order > 1 && Math.abs(upper(reflectionQ30)) > MAX_REFLECTION_Q15) {
                return false;
            }
            raiseOrder(order, reflectionQ30);
            int error = timesQ30(errorMantissa, (1 << 30) - 1 - Math.abs(timesQ30(reflectionQ30, reflectionQ30)));
            int shift = Math.min(headroom(error), MAX_NORMALISING_SHIFT);
            errorMantissa = (error << shift) >> 1;
            errorShift += shift - 1;
        }
        return true;
    }

    private int unexplainedCorrelation(int order) {
        int sum = 0;
        for (int j = 1; j < order; j++) {
            sum = clip32((long) sum + timesQ30(autocorrelation[j], predictorQ26[order - j]));
        }
        return clip32((long) clip32(16L * sum) + autocorrelation[order]);
    }

    private void raiseOrder(int order, int reflectionQ30) {
        for (int j = 1; j <= order / 2; j++) {
            int low = predictorQ26[j];
            int high = predictorQ26[order - j];
            predictorQ26[j] = splittable(low + timesQ30(reflectionQ30, high));
            predictorQ26[order - j] = splittable(high + timesQ30(reflectionQ30, low));
        }
        predictorQ26[order] = reflectionQ30 >> 4;
    }
}
