package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/** Finds the lag at which the past excitation correlates best with a target that was filtered backwards. */
final class TandemPitch {
    private static final int MAX_LAGS = 30;

    private final Kernels kernels;
    private final int[] taps = new int[SUBFRAME];

    /** From the longest lag down, with one more at each end. */
    private final int[] correlations = new int[MAX_LAGS + Correlator.SPARE];

    TandemPitch(Kernels kernels) {
        this.kernels = kernels;
    }

    /** As {@link ClosedLoopPitch#search}. */
    int search(
            AdaptiveCodebook codebook,
            int centre,
            int count,
            int fractionsBelow,
            int[] backwardTarget,
            int[] residual) {
        int longest = Lag.windowStart(centre, count) + count;
        codebook.assume(residual);
        long pastEnergy = codebook.energy(kernels, longest, count + 2);
        int shift = Sums.shiftAgainstClipping(kernels.energy(backwardTarget), pastEnergy);
        kernels.combine(LpFilter.ONE_Q12 >> shift, backwardTarget, 0, backwardTarget, taps);
        codebook.correlate(taps, longest, count + 2, correlations);
        int best = Sums.greatest(correlations, 1, count + 1);
        int lag = longest - best;
        return 3 * lag + (lag < fractionsBelow ? thirdsToPeak(best) : 0);
    }

    /** Where a parabola through three correlations peaks. */
    private int thirdsToPeak(int best) {
        float longer = correlations[best - 1];
        float shorter = correlations[best + 1];
        float bend = Math.max(1, 2f * correlations[best] - longer - shorter);
        return Math.max(-2, Math.min(2, Math.round(1.5f * (longer - shorter) / bend)));
    }
}
