package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.FRAME;

/** A first estimate of a frame's pitch lag, from speech at half the sample rate. */
final class RoughPitch {
    private static final int MIN_LAG = Lag.MIN_SAMPLES / 2;
    static final int MAX_LAG = Lag.MAX_SAMPLES / 2 + 1;
    private static final int LENGTH = MAX_LAG + FRAME / 2;

    /** A longer lag's score is cut to this, since multiples of the pitch correlate as well. */
    private static final float LONG_LAG_HANDICAP = 0.85f;

    private final Kernels kernels;
    private final Correlator correlator;
    private final int[] speech = new int[LENGTH + Correlator.SPARE];
    private final int[] frame = new int[FRAME / 2];

    /** From the longest lag down. */
    private final int[] correlations = new int[MAX_LAG + Correlator.SPARE];

    RoughPitch(Kernels kernels, Correlator correlator) {
        this.kernels = kernels;
        this.correlator = correlator;
    }

    /** The lag, in samples at the full rate, of the frame that starts at {@code from}. Moves the history on. */
    int estimate(int[] fullRate, int from, int[] history) {
        System.arraycopy(history, 0, speech, 0, MAX_LAG);
        for (int n = 0; n < FRAME / 2; n++) {
            speech[MAX_LAG + n] = (fullRate[from + 2 * n] + fullRate[from + 2 * n + 1]) >> 1;
        }
        System.arraycopy(speech, FRAME / 2, history, 0, MAX_LAG);
        long energy = kernels.energy(speech, 0, LENGTH);
        int shift = Sums.shiftAgainstClipping(energy, energy);
        System.arraycopy(speech, MAX_LAG, frame, 0, FRAME / 2);
        for (int n = 0; n < FRAME / 2; n++) {
            frame[n] >>= shift;
        }
        correlator.correlate(frame, speech, 0, LENGTH, MAX_LAG - MIN_LAG + 1, correlations);
        int lag = 0;
        float score = Float.NEGATIVE_INFINITY;
        for (int shortest = 4 * MIN_LAG; shortest >= MIN_LAG; shortest /= 2) {
            int start = Sums.greatest(correlations, Math.max(0, MAX_LAG + 1 - 2 * shortest), MAX_LAG + 1 - shortest);
            float rivalScore = correlations[start] / (float) Math.sqrt(1f + kernels.energy(speech, start, FRAME / 2));
            if (rivalScore > LONG_LAG_HANDICAP * score) {
                lag = MAX_LAG - start;
                score = rivalScore;
            }
        }
        return 2 * lag;
    }
}
