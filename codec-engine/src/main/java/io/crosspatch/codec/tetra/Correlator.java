package io.crosspatch.codec.tetra;

/**
 * Slides one signal along another, which is most of the codec's arithmetic.
 *
 * <p>Neighbouring samples are held as a {@link Pair}, so that one multiplication serves two lags.
 */
final class Correlator {
    /** The lags that one pass over the taps yields. */
    static final int BLOCK = 8;

    private final long[] pairs;

    Correlator(int maxSignalLength) {
        pairs = new long[maxSignalLength + BLOCK];
    }

    /** The length that an array needs to take the sums for this many lags. */
    static int roomFor(int lags) {
        return (lags + BLOCK - 1) / BLOCK * BLOCK;
    }

    /**
     * Sets {@code sums[lag]} to the clipped sum of {@code taps[i] * signal[i + lag]}, over every i that both arrays
     * have, for each lag below {@code lags}. Both arrays are of even length.
     */
    void correlate(int[] taps, int[] signal, int lags, int[] sums) {
        if (!Sums.cannotClip(Sums.energy(taps), Sums.energy(signal))) {
            for (int lag = 0; lag < lags; lag++) {
                sums[lag] = Sums.clippedDot(taps, 0, signal, lag, Math.min(taps.length, signal.length - lag));
            }
            return;
        }
        correlateUnclipped(taps, signal, lags, sums);
    }

    /** As {@link #correlate}, for a caller who knows that the sums fit 32 bits. */
    void correlateUnclipped(int[] taps, int[] signal, int lags, int[] sums) {
        int last = signal.length - 1;
        load(signal, 0, 0, last);
        pairs[last] = signal[last];
        for (int i = 1; i < BLOCK; i++) {
            pairs[last + i] = 0;
        }
        for (int lag = 0; lag < lags; lag += BLOCK) {
            correlateBlock(taps, Math.min(taps.length, signal.length - lag), lag, sums);
        }
    }

    /** Takes {@code signal[origin + i]}, with the sample after it, as sample i, for i in a range. */
    void load(int[] signal, int origin, int from, int to) {
        for (int i = from; i < to; i++) {
            pairs[i] = Pair.of(signal[origin + i], signal[origin + i + 1]);
        }
    }

    /** Fills {@link #BLOCK} sums from {@code lag} on, over the loaded signal. The caller knows that they fit. */
    void correlateBlock(int[] taps, int tapCount, int lag, int[] sums) {
        long[] pairs = this.pairs;
        long lags01 = 0;
        long lags23 = 0;
        long lags45 = 0;
        long lags67 = 0;
        for (int i = 0; i < tapCount; i += 2) {
            long tap = taps[i];
            long nextTap = taps[i + 1];
            int at = lag + i;
            lags01 += tap * pairs[at] + nextTap * pairs[at + 1];
            lags23 += tap * pairs[at + 2] + nextTap * pairs[at + 3];
            lags45 += tap * pairs[at + 4] + nextTap * pairs[at + 5];
            lags67 += tap * pairs[at + 6] + nextTap * pairs[at + 7];
        }
        split(lags01, sums, lag);
        split(lags23, sums, lag + 2);
        split(lags45, sums, lag + 4);
        split(lags67, sums, lag + 6);
    }

    private static void split(long pair, int[] sums, int at) {
        sums[at] = Pair.lower(pair);
        sums[at + 1] = Pair.upper(pair);
    }
}
