package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/** The steps of {@link ExcitationEncoder}, as the {@link TandemSearch} takes them. */
final class TandemExcitation {
    /** The whole lags that the first subframe tries around the rough estimate. */
    private static final int ABSOLUTE_LAGS = 10;

    private static final int HISTORY = ShortWeighting.TAPS;

    /** The stream's last errors, and then this subframe's residual. */
    private final int[] error = new int[HISTORY + SUBFRAME + Correlator.SPARE];

    private final Parameters parameters;
    private final Kernels kernels;
    private final ShortWeighting weighting;
    private final TandemPitch pitchSearch;
    private final PulseSearch pulseSearch;
    private final TandemGains gainSearch;
    private final int[] residual = new int[SUBFRAME];
    private final int[] target = new int[SUBFRAME + Correlator.SPARE];
    private final int[] remainder = new int[SUBFRAME + Correlator.SPARE];
    private final int[] responseQ12 = new int[SUBFRAME];
    private final int[] filteredPitch = new int[SUBFRAME];
    private final int[] filteredPulsesQ12 = new int[SUBFRAME];

    TandemExcitation(Kernels kernels, Correlator correlator, Parameters parameters) {
        this.kernels = kernels;
        this.parameters = parameters;
        weighting = new ShortWeighting(kernels, correlator);
        pitchSearch = new TandemPitch(kernels);
        pulseSearch = kernels.newPulseSearch(new PulseCorrelations(correlator, PulseCorrelations.Reach.TANDEM));
        gainSearch = new TandemGains(kernels);
    }

    void encode(TandemEncoder stream, int subframe, LpFilter synthesis, int[] speech, int from, int roughLag) {
        Excitation excitation = stream.excitation;
        weighting.follow(synthesis);
        kernels.analyse(synthesis, speech, from, residual);
        System.arraycopy(stream.lastError, 0, error, 0, HISTORY);
        System.arraycopy(residual, 0, error, HISTORY, SUBFRAME);
        weighting.filterAfterHistory(error, target);

        int lagThirds = chooseLag(excitation.adaptiveCodebook, subframe, roughLag);
        excitation.setLag(synthesis, lagThirds);
        weighting.filter(excitation.pitchVector, filteredPitch);
        kernels.combine(LpFilter.ONE_Q12, target, -pitchGainQ12(), filteredPitch, remainder);

        weighting.filter(excitation.shapeQ12, responseQ12);
        int pulseCode = pulseSearch.search(remainder, responseQ12);
        excitation.setPulses(synthesis, pulseCode);
        excitation.pulses.place(pulseCode, responseQ12, filteredPulsesQ12);

        int gainRow = gainSearch.bestRow(excitation.gains, target, filteredPitch, filteredPulsesQ12);
        excitation.gains.select(gainRow);
        kernels.combine(LpFilter.ONE_Q12, residual, -LpFilter.ONE_Q12, excitation.finish(), remainder);
        System.arraycopy(remainder, SUBFRAME - HISTORY, stream.lastError, 0, HISTORY);
        parameters.setSubframe(subframe, lagThirds, pulseCode, gainRow);
    }

    private int chooseLag(AdaptiveCodebook codebook, int subframe, int roughLag) {
        weighting.filterBackwards(target, remainder);
        if (subframe == 0) {
            return pitchSearch.search(codebook, roughLag, ABSOLUTE_LAGS, Lag.COARSE_SAMPLES, remainder, residual);
        }
        int centre = Lag.samples(parameters.lagThirds(0));
        return pitchSearch.search(codebook, centre, Lag.RELATIVE_LAGS, Integer.MAX_VALUE, remainder, residual);
    }

    private int pitchGainQ12() {
        float gain = kernels.dot(target, filteredPitch, SUBFRAME) / (1f + kernels.energy(filteredPitch));
        return Math.max(0, Math.min((int) (LpFilter.ONE_Q12 * gain), Gains.MAX_PITCH_GAIN_Q12));
    }
}
