package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.Sizes.FRAME;
import static io.crosspatch.codec.tetra.Sizes.ORDER;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

import java.util.Arrays;

/** A first estimate of a frame's pitch lag, from every second sample of the perceptually weighted speech. */
final class OpenLoopPitch {
    private static final int MAX_LAG = 142;
    private static final int LAGS = MAX_LAG - Lag.MIN_SAMPLES + 1;
    private static final int LENGTH = MAX_LAG + FRAME;

    /** 0.85 in Q15. A longer lag's score is cut to this, since multiples of the pitch correlate as well. */
    private static final int LONG_LAG_HANDICAP_Q15 = 27856;

    private final int[] weighted = new int[LENGTH + Correlator.SPARE];
    private final int[] weightingMemory = new int[ORDER];

    private final Kernels kernels;
    private final Correlator correlator;
    private final LpFilter expanded = new LpFilter();
    private final int[] residual = new int[SUBFRAME];
    private final int[] weightedSubframe = new int[SUBFRAME];
    private final int[] evenSamples = new int[FRAME / 2];

    /** From the longest lag down. */
    private final int[] correlations = new int[LAGS + Correlator.SPARE];

    OpenLoopPitch(Kernels kernels) {
        this.kernels = kernels;
        correlator = kernels.newSparseCorrelator(LENGTH);
    }

    void reset() {
        Arrays.fill(weighted, 0);
        Arrays.fill(weightingMemory, 0);
    }

    /** Takes in one subframe, through A(z / 0.95) / A(z / 0.6). */
    void weigh(int subframe, LpFilter filter, int[] speech, int from) {
        expanded.expand(filter, LpFilter.GAMMA_95);
        kernels.analyse(expanded, speech, from, residual);
        expanded.expand(filter, LpFilter.GAMMA_60);
        expanded.synthesiseAndRemember(residual, weightingMemory, weightedSubframe);
        System.arraycopy(weightedSubframe, 0, weighted, MAX_LAG + subframe * SUBFRAME, SUBFRAME);
    }

    /** Ends the frame, and returns its lag in samples. */
    int estimate() {
        correlate();
        int lag = strongestLag(80, MAX_LAG);
        int score = score(lag);
        for (int shortest = 40; shortest >= Lag.MIN_SAMPLES; shortest /= 2) {
            int rival = strongestLag(shortest, 2 * shortest - 1);
            int rivalScore = score(rival);
            if (rivalScore > (LONG_LAG_HANDICAP_Q15 * score) >> 15) {
                lag = rival;
                score = rivalScore;
            }
        }
        System.arraycopy(weighted, FRAME, weighted, 0, MAX_LAG);
        return lag;
    }

    /** The frame is first brought to a level at which its correlations make good use of 32 bits. */
    private void correlate() {
        long evenEnergy = energy(0, LENGTH / 2);
        int up = evenEnergy < 1L << 22 ? 4 : 0;
        int down = evenEnergy >= 1L << 31 ? 6 : 0;
        for (int i = 0; i < evenSamples.length; i++) {
            evenSamples[i] = (weighted[MAX_LAG + 2 * i] << up) >> down;
        }
        if (Sums.cannotClip(kernels.energy(evenSamples, 0, FRAME / 2), Math.max(evenEnergy, energy(1, LENGTH / 2)))) {
            correlator.correlate(evenSamples, weighted, 0, LENGTH, LAGS, correlations);
            return;
        }
        for (int start = 0; start < LAGS; start++) {
            int sum = 0;
            for (int i = 0; i < evenSamples.length; i++) {
                sum = clip32(sum + (long) evenSamples[i] * weighted[start + 2 * i]);
            }
            correlations[start] = sum;
        }
    }

    /** The shortest lag wins a tie. */
    private int strongestLag(int shortest, int longest) {
        return MAX_LAG - Sums.greatest(correlations, MAX_LAG - longest, MAX_LAG - shortest + 1);
    }

    private int score(int lag) {
        return FixedPoint.score(correlations[MAX_LAG - lag], clip32(energy(MAX_LAG - lag, FRAME / 2)));
    }

    /** Of every second weighted sample. */
    private long energy(int from, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            long sample = weighted[from + 2 * i];
            sum += sample * sample;
        }
        return sum;
    }
}
