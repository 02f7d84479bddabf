package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.wrap16;
import static io.crosspatch.codec.tetra.Sizes.FRAME;
import static io.crosspatch.codec.tetra.Sizes.ORDER;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;

import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels in the incubating Vector API. Only {@link Acceleration} may load this class.
 *
 * <p>Vectors are objects until the JIT compiler has finished with a method. So none is passed to another method, and no
 * method that holds one has a rare branch, which would send it back to the interpreter. Where a length is no multiple
 * of eight, the last vector overlaps the one before.
 */
final class VectorKernels implements Kernels {
    static final VectorSpecies<Integer> SPECIES = IntVector.SPECIES_256;
    static final int LANES = 8;

    /** Read from index n, keeps the last n lanes. */
    private static final int[] LAST_LANES = {0, 0, 0, 0, 0, 0, 0, 0, -1, -1, -1, -1, -1, -1, -1, -1};

    /** With this many bits dropped, 512 products fit 32 bits. */
    private static final int COARSE_SHIFT = 9;

    /** Four squares of this fit 32 bits. */
    private static final int MAX_ERROR = 23_170;

    private static final int[] LANE_NUMBERS = {0, 1, 2, 3, 4, 5, 6, 7};

    /** Keeps the lanes that lie within a subframe. */
    private static final int[] IN_SUBFRAME = new int[SUBFRAME + LANES];

    static {
        Arrays.fill(IN_SUBFRAME, 0, SUBFRAME, -1);
    }

    VectorKernels() {
        if (IntVector.SPECIES_PREFERRED.length() < LANES) {
            throw new UnsupportedOperationException("the processor's vectors are too short");
        }
    }

    @Override
    public long dot(int[] x, int[] y, int count) {
        return dot(x, y, 0, count);
    }

    @Override
    public long energy(int[] signal, int from, int count) {
        return dot(signal, signal, from, count);
    }

    private static long dot(int[] x, int[] y, int from, int count) {
        int last = from + count - LANES;
        IntVector wrapping = IntVector.fromArray(SPECIES, x, last)
                .mul(IntVector.fromArray(SPECIES, y, last))
                .and(IntVector.fromArray(SPECIES, LAST_LANES, count & (LANES - 1)));
        IntVector coarse = wrapping.lanewise(ASHR, COARSE_SHIFT);
        for (int n = from; n <= last; n += LANES) {
            IntVector products = IntVector.fromArray(SPECIES, x, n).mul(IntVector.fromArray(SPECIES, y, n));
            wrapping = wrapping.add(products);
            coarse = coarse.add(products.lanewise(ASHR, COARSE_SHIFT));
        }
        return exactSum(coarse.reduceLanes(ADD), wrapping.reduceLanes(ADD));
    }

    /** A coarse sum gives the upper bits, and one that has wrapped gives the rest. */
    private static long exactSum(int coarse, int wrapped) {
        long roughly = (long) coarse << COARSE_SHIFT;
        return roughly + (wrapped - (int) roughly);
    }

    @Override
    public void combine(int gainQ12, int[] x, int otherGainQ12, int[] other, int[] result) {
        for (int start = 0; start < SUBFRAME; start += LANES) {
            int n = Math.min(start, SUBFRAME - LANES);
            IntVector.fromArray(SPECIES, x, n)
                    .mul(gainQ12)
                    .add(IntVector.fromArray(SPECIES, other, n).mul(otherGainQ12))
                    .add(LpFilter.ONE_Q12 / 2)
                    .lanewise(ASHR, 12)
                    .max(Short.MIN_VALUE)
                    .min(Short.MAX_VALUE)
                    .intoArray(result, n);
        }
    }

    @Override
    public void analyse(LpFilter filter, int[] speech, int from, int[] residual) {
        if (analyseUnclipped(filter, speech, from, residual) >= filter.safePeak()) {
            filter.analyse(speech, from, residual);
        }
    }

    /** Returns the peak of the speech. */
    private static int analyseUnclipped(LpFilter filter, int[] speech, int from, int[] residual) {
        IntVector peak = IntVector.fromArray(SPECIES, speech, from - ORDER)
                .abs()
                .max(IntVector.fromArray(SPECIES, speech, from - LANES).abs());
        for (int start = 0; start < SUBFRAME; start += LANES) {
            int n = Math.min(start, SUBFRAME - LANES);
            IntVector samples = IntVector.fromArray(SPECIES, speech, from + n);
            IntVector sums = IntVector.broadcast(SPECIES, LpFilter.ONE_Q12 / 2);
            for (int i = 1; i <= ORDER; i++) {
                sums = IntVector.fromArray(SPECIES, speech, from + n - i)
                        .mul(filter.coefficientQ12(i))
                        .add(sums);
            }
            sums.lanewise(ASHR, 12)
                    .add(samples)
                    .max(Short.MIN_VALUE)
                    .min(Short.MAX_VALUE)
                    .intoArray(residual, n);
            peak = peak.max(samples.abs());
        }
        return peak.reduceLanes(MAX);
    }

    /** The first sample has no earlier one to delay, so the vectors start at the second. */
    @Override
    public long lengthen(
            int[] shorter, int newSample, int[] responseQ12, int[] longer, int[] target, int[] dots, int at) {
        IntVector dot = IntVector.zero(SPECIES);
        IntVector wrapping = dot;
        IntVector coarse = dot;
        for (int n = 1; n < SUBFRAME; n += LANES) {
            IntVector samples = IntVector.fromArray(SPECIES, responseQ12, n)
                    .mul(newSample)
                    .lanewise(ASHR, 12)
                    .add(IntVector.fromArray(SPECIES, shorter, n - 1))
                    .lanewise(LSHL, 16)
                    .lanewise(ASHR, 16)
                    .and(IntVector.fromArray(SPECIES, IN_SUBFRAME, n));
            samples.intoArray(longer, n);
            IntVector squares = samples.mul(samples);
            dot = samples.mul(IntVector.fromArray(SPECIES, target, n)).add(dot);
            wrapping = wrapping.add(squares);
            coarse = coarse.add(squares.lanewise(ASHR, COARSE_SHIFT));
        }
        int first = wrap16((newSample * responseQ12[0]) >> 12);
        longer[0] = first;
        dots[at] = first * target[0] + dot.reduceLanes(ADD);
        return exactSum(coarse.reduceLanes(ADD), wrapping.reduceLanes(ADD)) + (long) first * first;
    }

    @Override
    public void addPulses(int[] response, int[] starts, int firstWeightQ11, int sign, int[] sum) {
        for (int start = 0; start < SUBFRAME; start += LANES) {
            int n = Math.min(start, SUBFRAME - LANES);
            IntVector first = IntVector.fromArray(SPECIES, response, starts[0] + n)
                    .mul(firstWeightQ11)
                    .lanewise(ASHR, 11);
            IntVector.fromArray(SPECIES, response, starts[2] + n)
                    .sub(IntVector.fromArray(SPECIES, response, starts[1] + n))
                    .sub(IntVector.fromArray(SPECIES, response, starts[3] + n))
                    .mul(sign)
                    .add(first)
                    .lanewise(LSHL, 16)
                    .lanewise(ASHR, 16)
                    .intoArray(sum, n);
        }
    }

    @Override
    public int nearestRow(Codebook codebook, int[] wanted, int[] weightsQ8, int from) {
        int row = nearestRowWithinReach(codebook, wanted, weightsQ8, from);
        return row >= 0 ? row : codebook.nearestRow(wanted, weightsQ8, from);
    }

    /** Each lane keeps the nearest of its rows. Errors are capped; if that may have mattered, the result is -1. */
    private static int nearestRowWithinReach(Codebook codebook, int[] wanted, int[] weightsQ8, int from) {
        int[] columns = codebook.columns;
        int rows = codebook.rows;
        int width = codebook.width;
        IntVector wanted1 = IntVector.broadcast(SPECIES, wanted[from]);
        IntVector wanted2 = IntVector.broadcast(SPECIES, wanted[from + 1]);
        IntVector wanted3 = IntVector.broadcast(SPECIES, wanted[from + width - 2]);
        IntVector wanted4 = IntVector.broadcast(SPECIES, wanted[from + width - 1]);
        // A narrower codebook has columns twice, the second time with no weight.
        int weight1 = weightsQ8[from];
        int weight2 = weightsQ8[from + 1];
        int weight3 = weightsQ8[from + width - 2] * (width / 4);
        int weight4 = weightsQ8[from + width - 1] * (width / 3);
        IntVector least = IntVector.broadcast(SPECIES, Integer.MAX_VALUE);
        IntVector nearest = IntVector.zero(SPECIES);
        for (int row = 0; row < rows; row += LANES) {
            IntVector first = IntVector.fromArray(SPECIES, columns, row);
            IntVector second = IntVector.fromArray(SPECIES, columns, rows + row);
            IntVector third = IntVector.fromArray(SPECIES, columns, (width - 2) * rows + row);
            IntVector fourth = IntVector.fromArray(SPECIES, columns, (width - 1) * rows + row);
            first = wanted1.sub(first).mul(weight1).lanewise(ASHR, 8).abs().min(MAX_ERROR);
            second = wanted2.sub(second).mul(weight2).lanewise(ASHR, 8).abs().min(MAX_ERROR);
            third = wanted3.sub(third).mul(weight3).lanewise(ASHR, 8).abs().min(MAX_ERROR);
            fourth = wanted4.sub(fourth).mul(weight4).lanewise(ASHR, 8).abs().min(MAX_ERROR);
            IntVector distance = first.mul(first)
                    .add(second.mul(second))
                    .add(third.mul(third))
                    .add(fourth.mul(fourth));
            nearest = nearest.blend(IntVector.broadcast(SPECIES, row), distance.lt(least));
            least = least.min(distance);
        }
        int leastOfAll = least.reduceLanes(MIN);
        int row = IntVector.broadcast(SPECIES, Integer.MAX_VALUE)
                .blend(nearest.add(IntVector.fromArray(SPECIES, LANE_NUMBERS, 0)), least.eq(leastOfAll))
                .reduceLanes(MIN);
        return row | (MAX_ERROR * MAX_ERROR - 1 - leastOfAll) >> 31;
    }

    @Override
    public Correlator newCorrelator(int maxSamples) {
        return new VectorCorrelator();
    }

    @Override
    public Correlator newSparseCorrelator(int samples) {
        Correlator dense = new VectorCorrelator();
        int[] spread = new int[FRAME];
        return (taps, signal, from, end, lags, sums) -> {
            for (int i = 0; i < taps.length; i++) {
                spread[2 * i] = taps[i];
            }
            dense.correlate(spread, signal, from, end, lags, sums);
        };
    }

    @Override
    public PulseSearch newPulseSearch(PulseCorrelations correlations) {
        VectorEnergies energies = new VectorEnergies(this);
        return new PulseSearch(this, correlations, energies, new VectorScreen(correlations, energies));
    }
}
