package io.crosspatch.codec.tetra;

/** Holds neighbouring samples as a {@link Pair}, so that one multiplication serves two lags. */
final class PairCorrelator implements Correlator {
    /** The lags that one pass over the taps yields. */
    private static final int BLOCK = 8;

    private final long[] pairs;

    PairCorrelator(int maxSamples) {
        pairs = new long[maxSamples + BLOCK];
    }

    @Override
    public void correlate(int[] taps, int[] signal, int from, int end, int lags, int[] sums) {
        int samples = end - from;
        for (int i = 0; i < samples + BLOCK; i++) {
            pairs[i] = Pair.of(signal[from + i], signal[from + i + 1]);
        }
        for (int lag = 0; lag < lags; lag += BLOCK) {
            correlateBlock(taps, Math.min(taps.length, samples - lag), lag, sums);
        }
    }

    private void correlateBlock(int[] taps, int tapCount, int lag, int[] sums) {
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
