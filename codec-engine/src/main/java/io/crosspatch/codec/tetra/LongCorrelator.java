package io.crosspatch.codec.tetra;

import java.util.Arrays;

/**
 * Correlates at so many lags that it pays to update all their sums together, in a loop that the JIT compiler turns into
 * vector instructions. It does so only when all arrays share one index; so the signal is kept in four shifted copies,
 * and the sums are moved along between passes.
 */
final class LongCorrelator implements Correlator {
    /** Taps meet every second sample. */
    private static final int TAP_STEP = 2;

    private static final int TAPS_PER_PASS = 4;
    private static final int SAMPLES_PER_PASS = TAPS_PER_PASS * TAP_STEP;

    private final int[][] shifted;
    private final int[] sums;

    LongCorrelator(int signalLength) {
        shifted = new int[TAPS_PER_PASS - 1][signalLength];
        sums = new int[signalLength];
    }

    @Override
    public void correlate(int[] taps, int[] signal, int from, int end, int lags, int[] result) {
        for (int i = 1; i < TAPS_PER_PASS; i++) {
            System.arraycopy(signal, i * TAP_STEP, shifted[i - 1], 0, end - i * TAP_STEP);
        }
        Arrays.fill(sums, 0, lags, 0);
        int start = 0;
        for (int tap = 0; tap < taps.length; tap += TAPS_PER_PASS) {
            accumulate(taps, tap, signal, start, start + lags);
            System.arraycopy(sums, start, sums, start + SAMPLES_PER_PASS, lags);
            start += SAMPLES_PER_PASS;
        }
        System.arraycopy(sums, start, result, 0, lags);
    }

    private void accumulate(int[] taps, int tap, int[] signal, int from, int to) {
        int[] sums = this.sums;
        int[] signal1 = shifted[0];
        int[] signal2 = shifted[1];
        int[] signal3 = shifted[2];
        int tap0 = taps[tap];
        int tap1 = taps[tap + 1];
        int tap2 = taps[tap + 2];
        int tap3 = taps[tap + 3];
        for (int n = from; n < to; n++) {
            sums[n] += tap0 * signal[n] + tap1 * signal1[n] + tap2 * signal2[n] + tap3 * signal3[n];
        }
    }
}
