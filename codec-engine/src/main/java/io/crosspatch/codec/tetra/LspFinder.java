package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip16;
import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.FixedPoint.headroom;
import static io.crosspatch.codec.tetra.FixedPoint.reciprocal;
import static io.crosspatch.codec.tetra.FixedPoint.splittable;
import static io.crosspatch.codec.tetra.FixedPoint.timesQ15;
import static io.crosspatch.codec.tetra.FixedPoint.timesSmallQ15;
import static io.crosspatch.codec.tetra.FixedPoint.upper;
import static io.crosspatch.codec.tetra.Sizes.ORDER;

/** Turns a predictor into LSPs: the interleaved roots of its sum and difference polynomials. */
final class LspFinder {
    private static final int[] GRID_Q15 = Tables.values("root-grid");
    private static final int HALF_ORDER = ORDER / 2;
    private static final int BISECTIONS = 4;
    private static final int ONE_Q11 = 2048;
    private static final int ONE_Q24 = 1 << 24;

    private final int[] sumQ11 = new int[HALF_ORDER + 1];
    private final int[] differenceQ11 = new int[HALF_ORDER + 1];

    /** Walks down the grid of cosines. Returns false if it steps over a root. */
    boolean tryFind(int[] predictorQ12, int[] lsps) {
        formPolynomials(predictorQ12);
        int found = 0;
        int[] polynomial = sumQ11;
        int high = GRID_Q15[0];
        int atHigh = evaluate(polynomial, high);
        for (int step = 1; step < GRID_Q15.length && found < ORDER; step++) {
            int low = GRID_Q15[step];
            int atLow = evaluate(polynomial, low);
            if (atHigh * atLow > 0) {
                high = low;
                atHigh = atLow;
            } else {
                high = root(polynomial, high, atHigh, low, atLow);
                lsps[found++] = high;
                polynomial = found % 2 == 0 ? sumQ11 : differenceQ11;
                atHigh = evaluate(polynomial, high);
            }
        }
        return found == ORDER;
    }

    private void formPolynomials(int[] predictorQ12) {
        sumQ11[0] = ONE_Q11;
        differenceQ11[0] = ONE_Q11;
        for (int i = 1; i <= HALF_ORDER; i++) {
            int front = predictorQ12[i];
            int back = predictorQ12[ORDER + 1 - i];
            int clippedNegation = sumQ11[i - 1] == Short.MIN_VALUE ? 1 : 0;
            sumQ11[i] = clip16(((front + back - clippedNegation) >> 1) - sumQ11[i - 1]);
            differenceQ11[i] = clip16(((front - back) >> 1) + differenceQ11[i - 1]);
        }
    }

    private static int root(int[] polynomial, int high, int atHigh, int low, int atLow) {
        for (int i = 0; i < BISECTIONS; i++) {
            int middle = (high + low) >> 1;
            int atMiddle = evaluate(polynomial, middle);
            if (atMiddle * atLow <= 0) {
                high = middle;
                atHigh = atMiddle;
            } else {
                low = middle;
                atLow = atMiddle;
            }
        }
        return zeroOfChord(low, atLow, clip16(high - low), clip16(atHigh - atLow));
    }

    private static int zeroOfChord(int low, int atLow, int run, int rise) {
        if (rise == 0) {
            return low;
        }
        int size = clip16(Math.abs(rise));
        int shift = headroom(size) - 16;
        int slopeQ10 = (short) ((run * reciprocal(size << shift)) >> (19 - shift));
        return (short) (((low << 10) - atLow * (rise < 0 ? clip16(-slopeQ10) : slopeQ10)) >> 10);
    }

    /** Sums the Chebyshev series by Clenshaw's recurrence, in Q24. */
    private static int evaluate(int[] polynomialQ11, int cosineQ15) {
        int first = (cosineQ15 << 10) + (polynomialQ11[1] << 13);
        int second = 2 * timesSmallQ15(first, cosineQ15) - ONE_Q24 + (polynomialQ11[2] << 13);
        int third = 2 * timesSmallQ15(second, cosineQ15) - first + (polynomialQ11[3] << 13);
        int fourth = 2 * timesSmallQ15(third, cosineQ15) - second + (polynomialQ11[4] << 13);
        if (isSmall(third) && isSmall(fourth)) {
            return clip16((timesSmallQ15(fourth, cosineQ15) - third + (polynomialQ11[5] << 12)) >> 10);
        }
        third = recur(second, first, cosineQ15, polynomialQ11[3]);
        fourth = recur(third, second, cosineQ15, polynomialQ11[4]);
        long value = (long) timesQ15(fourth, cosineQ15) - splittable(third) + (polynomialQ11[5] << 12);
        return clip16((int) (value >> 10));
    }

    /** The first two terms stay under 0.83 * 2^30. While the others are under half of that, nothing clips or wraps. */
    private static boolean isSmall(int termQ24) {
        return termQ24 > -(1 << 29) && termQ24 < 1 << 29;
    }

    private static int recur(int last, int beforeLast, int cosineQ15, int coefficientQ11) {
        int coarse = upper(beforeLast) << 15;
        long sum = clip32(2L * timesQ15(last, cosineQ15));
        sum = clip32(sum - (splittable(beforeLast) - coarse));
        sum = clip32(sum - coarse);
        return clip32(sum + (coefficientQ11 << 13));
    }
}
