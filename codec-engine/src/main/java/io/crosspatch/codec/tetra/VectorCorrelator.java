package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.VectorKernels.LANES;
import static io.crosspatch.codec.tetra.VectorKernels.SPECIES;

import jdk.incubator.vector.IntVector;

/** Keeps the sums of 32 lags in four vectors while it passes over the taps. */
final class VectorCorrelator implements Correlator {
    private static final int BLOCK = 4 * LANES;

    @Override
    public void correlate(int[] taps, int[] signal, int from, int end, int lags, int[] sums) {
        for (int lag = 0; lag < lags; lag += BLOCK) {
            correlateBlock(taps, Math.min(taps.length, end - from - lag), signal, from + lag, sums, lag);
        }
    }

    private void correlateBlock(int[] taps, int tapCount, int[] signal, int from, int[] sums, int lag) {
        IntVector first = IntVector.zero(SPECIES);
        IntVector second = first;
        IntVector third = first;
        IntVector fourth = first;
        for (int i = 0; i < tapCount; i++) {
            IntVector tap = IntVector.broadcast(SPECIES, taps[i]);
            int at = from + i;
            first = IntVector.fromArray(SPECIES, signal, at).mul(tap).add(first);
            second = IntVector.fromArray(SPECIES, signal, at + LANES).mul(tap).add(second);
            third = IntVector.fromArray(SPECIES, signal, at + 2 * LANES)
                    .mul(tap)
                    .add(third);
            fourth = IntVector.fromArray(SPECIES, signal, at + 3 * LANES)
                    .mul(tap)
                    .add(fourth);
        }
        first.intoArray(sums, lag);
        second.intoArray(sums, lag + LANES);
        third.intoArray(sums, lag + 2 * LANES);
        fourth.intoArray(sums, lag + 3 * LANES);
    }
}
