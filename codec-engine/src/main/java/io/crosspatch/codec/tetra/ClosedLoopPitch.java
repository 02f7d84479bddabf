package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.FixedPoint.wrap16;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/** Finds the lag at which the past excitation, once filtered, best matches a subframe's target. */
final class ClosedLoopPitch {
    private static final int[] INTERPOLATOR_Q15 = Tables.values("score-interpolator");

    /** The whole lags on each side of the best one that its fractions are interpolated from. */
    private static final int MARGIN = 4;

    private static final int MAX_SCORES = Lag.RELATIVE_LAGS + 2 * MARGIN;

    private final AdaptiveCodebook codebook;
    private final Correlator correlator;
    private final int[] pastExcitation = new int[SUBFRAME];
    private final int[] reversedResponse = new int[SUBFRAME];
    private final int[] sums = new int[Correlator.roomFor(SUBFRAME)];
    private final int[] scores = new int[MAX_SCORES];

    /** The filtered excitation at each lag. Only the first few are needed again, so the others share two rows. */
    private final int[][] filtered = new int[MAX_SCORES][];

    ClosedLoopPitch(AdaptiveCodebook codebook, Correlator correlator) {
        this.codebook = codebook;
        this.correlator = correlator;
        for (int i = 0; i < MAX_SCORES; i++) {
            filtered[i] = i < MARGIN + 2 ? new int[SUBFRAME] : filtered[i - 2];
        }
    }

    /**
     * Searches {@code count} whole lags around {@code centre}, then the fractions beside the best.
     *
     * @param fractionsBelow the whole lag from which fractions are not tried
     * @param residual stands in for the subframe's own excitation, which short lags reach into
     * @return the lag in thirds of a sample
     */
    int search(int centre, int count, int fractionsBelow, int[] target, int[] responseQ12, int[] residual) {
        int firstLag = Lag.windowStart(centre, count) - MARGIN;
        long targetEnergy = Sums.energy(target);
        convolve(firstLag, responseQ12, residual);
        int best = MARGIN;
        for (int i = 1; i < MARGIN + count || i <= best + MARGIN; i++) {
            lengthen(filtered[i - 1], codebook.past(firstLag + i), responseQ12, filtered[i]);
            if (i >= MARGIN) {
                scores[i] = score(filtered[i], target, targetEnergy);
                best = i < MARGIN + count && scores[i] >= scores[best] ? i : best;
            }
        }
        if (firstLag + best >= fractionsBelow) {
            return 3 * (firstLag + best);
        }
        for (int i = best - MARGIN; i < MARGIN; i++) {
            scores[i] = score(filtered[i], target, targetEnergy);
        }
        return 3 * (firstLag + best) + bestFraction(best);
    }

    private void convolve(int lag, int[] responseQ12, int[] residual) {
        codebook.copyPast(lag, residual, pastExcitation);
        for (int n = 0; n < SUBFRAME; n++) {
            reversedResponse[n] = responseQ12[SUBFRAME - 1 - n];
        }
        correlator.correlate(pastExcitation, reversedResponse, SUBFRAME, sums);
        for (int n = 0; n < SUBFRAME; n++) {
            filtered[0][n] = (short) (sums[SUBFRAME - 1 - n] >> 12);
        }
    }

    /** Adds the response to the one sample that a longer lag brings in. A convolution would round otherwise. */
    private static void lengthen(int[] shorter, int newSample, int[] responseQ12, int[] longer) {
        System.arraycopy(shorter, 0, longer, 1, SUBFRAME - 1);
        longer[0] = 0;
        for (int n = 0; n < SUBFRAME; n++) {
            longer[n] = wrap16(longer[n] + ((newSample * responseQ12[n]) >> 12));
        }
    }

    private static int score(int[] filtered, int[] target, long targetEnergy) {
        int correlation = 0;
        long energy = 0;
        for (int n = 0; n < SUBFRAME; n++) {
            correlation += filtered[n] * target[n];
            energy += (long) filtered[n] * filtered[n];
        }
        if (!Sums.cannotClip(targetEnergy, energy)) {
            correlation = Sums.clippedDot(target, 0, filtered, 0, SUBFRAME);
        }
        return FixedPoint.score(correlation, clip32(energy));
    }

    /** Tries 0, +1, +2, -2 and -1 thirds; the later wins a tie. */
    private int bestFraction(int best) {
        int whole = scores[best] << 15;
        int plusOne = interpolate(best, 1);
        int plusTwo = interpolate(best + 1, -1);
        int minusTwo = interpolate(best - 1, 1);
        int minusOne = interpolate(best, -1);
        int greatest = Math.max(Math.max(whole, plusOne), Math.max(plusTwo, minusTwo));
        if (minusOne >= greatest) {
            return -1;
        }
        if (minusTwo == greatest) {
            return -2;
        }
        if (plusTwo == greatest) {
            return 2;
        }
        return plusOne == greatest ? 1 : 0;
    }

    /** The score one third of a sample away from a whole lag. */
    private int interpolate(int index, int direction) {
        int sum = 0;
        for (int tap = 0; tap < INTERPOLATOR_Q15.length; tap++) {
            sum += INTERPOLATOR_Q15[tap] * scores[index + direction * (tap - MARGIN + 1)];
        }
        return sum;
    }
}
