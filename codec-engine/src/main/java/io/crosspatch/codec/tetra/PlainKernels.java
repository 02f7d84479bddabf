package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip16;
import static io.crosspatch.codec.tetra.FixedPoint.wrap16;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/** The kernels in plain Java. */
final class PlainKernels implements Kernels {
    @Override
    public long dot(int[] x, int[] y, int count) {
        long sum = 0;
        for (int n = 0; n < count; n++) {
            sum += (long) x[n] * y[n];
        }
        return sum;
    }

    @Override
    public long energy(int[] signal, int from, int count) {
        long sum = 0;
        for (int n = from; n < from + count; n++) {
            sum += (long) signal[n] * signal[n];
        }
        return sum;
    }

    @Override
    public void combine(int gainQ12, int[] x, int otherGainQ12, int[] other, int[] result) {
        for (int n = 0; n < SUBFRAME; n++) {
            result[n] = clip16((gainQ12 * x[n] + otherGainQ12 * other[n] + LpFilter.ONE_Q12 / 2) >> 12);
        }
    }

    @Override
    public void analyse(LpFilter filter, int[] speech, int from, int[] residual) {
        filter.analyse(speech, from, residual);
    }

    @Override
    public long lengthen(
            int[] shorter, int newSample, int[] responseQ12, int[] longer, int[] target, int[] dots, int at) {
        System.arraycopy(shorter, 0, longer, 1, SUBFRAME - 1);
        longer[0] = 0;
        for (int n = 0; n < SUBFRAME; n++) {
            longer[n] = wrap16(longer[n] + ((newSample * responseQ12[n]) >> 12));
        }
        int dot = 0;
        long energy = 0;
        for (int n = 0; n < SUBFRAME; n++) {
            dot += longer[n] * target[n];
            energy += (long) longer[n] * longer[n];
        }
        dots[at] = dot;
        return energy;
    }

    @Override
    public void addPulses(int[] response, int[] starts, int firstWeightQ11, int sign, int[] sum) {
        int first = starts[0];
        int second = starts[1];
        int third = starts[2];
        int fourth = starts[3];
        for (int n = 0; n < SUBFRAME; n++) {
            int others = response[third + n] - response[second + n] - response[fourth + n];
            sum[n] = (short) (((firstWeightQ11 * response[first + n]) >> 11) + sign * others);
        }
    }

    @Override
    public int nearestRow(Codebook codebook, int[] wanted, int[] weightsQ8, int from) {
        return codebook.nearestRow(wanted, weightsQ8, from);
    }

    @Override
    public Correlator newCorrelator(int maxSamples) {
        return new PairCorrelator(maxSamples);
    }

    @Override
    public Correlator newSparseCorrelator(int samples) {
        return new LongCorrelator(samples);
    }

    @Override
    public PulseSearch newPulseSearch(PulseCorrelations correlations) {
        PulseEnergies energies = new PairEnergies(this);
        return new PulseSearch(this, correlations, energies, new PairScreen(correlations, energies));
    }
}
