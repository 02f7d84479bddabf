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
    private static final int MAX_REFLECTION_Q15 = 32750;
    private static final int MAX_NORMALISING_SHIFT = 12;

    private final Autocorrelation windowed;
    private final int[] lastStableQ12 = new int[ORDER + 1];
    private final int[] autocorrelation = new int[ORDER + 1];
    private final int[] predictorQ26 = new int[ORDER + 1];

    LpAnalysis(Kernels kernels, Correlator correlator) {
        windowed = new Autocorrelation(kernels, correlator);
    }

    void reset() {
        Arrays.fill(lastStableQ12, 0);
    }

    /** Returns coefficients 1 to 10, in Q12, for the window that starts at {@code from}; or the last stable ones. */
    int[] analyse(int[] speech, int from) {
        normalise(windowed.of(speech, from));
        if (trySolve()) {
            for (int i = 1; i <= ORDER; i++) {
                lastStableQ12[i] = (short) round(predictorQ26[i], 14);
            }
        }
        return lastStableQ12;
    }

    private void normalise(int[] sums) {
        int energy = 1 + sums[0];
        int shift = headroom(energy);
        autocorrelation[0] = (energy << shift) >> 1;
        for (int lag = 1; lag <= ORDER; lag++) {
            autocorrelation[lag] = timesQ30((sums[lag] >> 1) << shift, Autocorrelation.LAG_WINDOW_Q30[lag - 1]);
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
