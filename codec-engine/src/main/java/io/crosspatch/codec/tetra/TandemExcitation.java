package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

import java.util.Arrays;

/** The steps of {@link ExcitationEncoder}, as the {@link TandemEncoder} takes them. */
final class TandemExcitation {
    /** The whole lags that the first subframe tries around the rough estimate. */
    private static final int ABSOLUTE_LAGS = 10;

    private static final int HISTORY = ShortWeighting.TAPS;

    private final Excitation excitation;

    /** What the excitation has missed of the residual, and then this subframe's residual. */
    private final int[] error = new int[HISTORY + SUBFRAME + Correlator.SPARE];

    // Working storage, which carries nothing from one subframe to the next.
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

    TandemExcitation(Kernels kernels, Correlator correlator) {
        this.kernels = kernels;
        excitation = new Excitation(kernels, correlator);
        weighting = new ShortWeighting(kernels, correlator);
        pitchSearch = new TandemPitch(kernels, excitation.adaptiveCodebook);
        pulseSearch = kernels.newPulseSearch(new PulseCorrelations(correlator, PulseCorrelations.Reach.TANDEM));
        gainSearch = new TandemGains(kernels);
    }

    void reset() {
        excitation.reset();
        Arrays.fill(error, 0);
    }

    void encode(int subframe, LpFilter synthesis, int[] speech, int from, int roughLag, Parameters parameters) {
        weighting.follow(synthesis);
        kernels.analyse(synthesis, speech, from, residual);
        System.arraycopy(residual, 0, error, HISTORY, SUBFRAME);
        weighting.filterAfterHistory(error, target);

        int lagThirds = chooseLag(subframe, roughLag, parameters);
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
        System.arraycopy(remainder, SUBFRAME - HISTORY, error, 0, HISTORY);
        parameters.setSubframe(subframe, lagThirds, pulseCode, gainRow);
    }

    private int chooseLag(int subframe, int roughLag, Parameters parameters) {
        weighting.filterBackwards(target, remainder);
        if (subframe == 0) {
            return pitchSearch.search(roughLag, ABSOLUTE_LAGS, Lag.COARSE_SAMPLES, remainder, residual);
        }
        return pitchSearch.search(
                Lag.samples(parameters.lagThirds(0)), Lag.RELATIVE_LAGS, Integer.MAX_VALUE, remainder, residual);
    }

    private int pitchGainQ12() {
        float gain = kernels.dot(target, filteredPitch, SUBFRAME) / (1f + kernels.energy(filteredPitch));
        return Math.max(0, Math.min((int) (LpFilter.ONE_Q12 * gain), Gains.MAX_PITCH_GAIN_Q12));
    }
}
