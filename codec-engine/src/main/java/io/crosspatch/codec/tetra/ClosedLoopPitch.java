package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/** Finds the lag at which the past excitation, once filtered, best matches a subframe's target. */
final class ClosedLoopPitch {
    private static final int[] INTERPOLATOR_Q15 = Tables.values("score-interpolator");

    /** The whole lags on each side of the best one that its fractions are interpolated from. */
    private static final int MARGIN = 4;

    private static final int MAX_SCORES = Lag.RELATIVE_LAGS + 2 * MARGIN;

    private final AdaptiveCodebook codebook;
    private final Kernels kernels;
    private final Correlator correlator;
    private final int[] pastExcitation = new int[SUBFRAME];
    private final int[] reversedResponse = new int[SUBFRAME + Correlator.SPARE];
    private final int[] sums = new int[SUBFRAME + Correlator.SPARE];
    private final int[] scores = new int[MAX_SCORES];

    private final int[] dots = new int[MAX_SCORES];

    /** The filtered excitation at one lag and the next, by turns. */
    private final int[][] filtered = new int[2][SUBFRAME + Correlator.SPARE];

    ClosedLoopPitch(AdaptiveCodebook codebook, Kernels kernels, Correlator correlator) {
        this.kernels = kernels;
        this.codebook = codebook;
        this.correlator = correlator;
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
        long targetEnergy = kernels.energy(target);
        convolve(firstLag, responseQ12, residual);
        dots[0] = (int) kernels.dot(filtered[0], target, SUBFRAME);
        score(0, kernels.energy(filtered[0]), target, targetEnergy);
        int best = MARGIN;
        for (int i = 1; i < MARGIN + count || i <= best + MARGIN; i++) {
            int newSample = codebook.past(firstLag + i);
            // As the standard does; a new convolution would round differently.
            long energy = kernels.lengthen(filtered[~i & 1], newSample, responseQ12, filtered[i & 1], target, dots, i);
            score(i, energy, target, targetEnergy);
            best = i > MARGIN && i < MARGIN + count && scores[i] >= scores[best] ? i : best;
        }
        return 3 * (firstLag + best) + (firstLag + best < fractionsBelow ? bestFraction(best) : 0);
    }

    private void convolve(int lag, int[] responseQ12, int[] residual) {
        codebook.copyPast(lag, residual, pastExcitation);
        for (int n = 0; n < SUBFRAME; n++) {
            reversedResponse[n] = responseQ12[SUBFRAME - 1 - n];
        }
        if (Sums.cannotClip(kernels.energy(pastExcitation), kernels.energy(responseQ12))) {
            correlator.correlate(pastExcitation, reversedResponse, 0, SUBFRAME, SUBFRAME, sums);
        } else {
            Sums.correlateClipping(pastExcitation, reversedResponse, sums);
        }
        for (int n = 0; n < SUBFRAME; n++) {
            filtered[0][n] = (short) (sums[SUBFRAME - 1 - n] >> 12);
        }
    }

    private void score(int i, long energy, int[] target, long targetEnergy) {
        int correlation = Sums.cannotClip(targetEnergy, energy) ? dots[i] : Sums.clippedDot(filtered[i & 1], target, 0);
        scores[i] = FixedPoint.score(correlation, clip32(energy));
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
