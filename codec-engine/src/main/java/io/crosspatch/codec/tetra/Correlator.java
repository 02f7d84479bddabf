package io.crosspatch.codec.tetra;

/** Slides one signal along another, which is most of the codec's arithmetic. */
interface Correlator {
    /** The room that a signal needs after its end, and sums after their last lag. */
    int SPARE = 32;

    /**
     * Sets {@code sums[lag]} to the sum of {@code taps[i] * signal[from + lag + i]}, for each lag below {@code lags}.
     * The caller knows that the sums fit 32 bits. Where they reach past {@code end}, the signal must be zero. The taps
     * and the samples are even in number.
     */
    void correlate(int[] taps, int[] signal, int from, int end, int lags, int[] sums);
}
