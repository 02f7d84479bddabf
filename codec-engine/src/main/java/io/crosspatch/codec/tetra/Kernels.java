package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/**
 * The loops in which the codec spends most of its time. {@link PlainKernels} has them in plain Java, and {@code
 * VectorKernels} for processors that work on eight numbers at once. Both give the same results. Signals are 16-bit.
 */
interface Kernels {
    /** The exact sum of 8 to 512 products. */
    long dot(int[] x, int[] y, int count);

    /** The exact sum of 8 to 512 squares. */
    long energy(int[] signal, int from, int count);

    /** The energy of a subframe. */
    default long energy(int[] subframe) {
        return energy(subframe, 0, SUBFRAME);
    }

    /** Adds two subframes with these gains, rounds and clips. The result must be another array. */
    void combine(int gainQ12, int[] x, int otherGainQ12, int[] other, int[] result);

    /** Does what {@link LpFilter#analyse} does. */
    void analyse(LpFilter filter, int[] speech, int from, int[] residual);

    /**
     * Delays a filtered subframe by one sample, and adds the response to a new first sample. Writes the new subframe's
     * dot product with the target, wrapped to 32 bits, to {@code dots[at]}, and returns its energy.
     */
    long lengthen(int[] shorter, int newSample, int[] responseQ12, int[] longer, int[] target, int[] dots, int at);

    /** Sums the subframes that start at four places: the first times a weight, the others signed -, + and -. */
    void addPulses(int[] response, int[] starts, int firstWeightQ11, int sign, int[] sum);

    /** The first of the rows that come nearest to the values that start at {@code from}, by weighted errors. */
    int nearestRow(Codebook codebook, int[] wanted, int[] weightsQ8, int from);

    /** Makes a correlator for up to this many samples. */
    Correlator newCorrelator(int maxSamples);

    /** Makes one for up to 120 taps, which meet every second sample. It starts at 0, and never reaches the end. */
    Correlator newSparseCorrelator(int samples);

    PulseSearch newPulseSearch(PulseCorrelations correlations);
}
