package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip16;
import static io.crosspatch.codec.tetra.Sizes.ORDER;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

import java.util.Arrays;

/**
 * Chooses a subframe's lag, pulses and gains by analysis by synthesis: each is the one that leaves the least error, as
 * heard through the weighting filter 1 / A(z / 0.85).
 */
final class ExcitationEncoder {
    /** The whole lags that the first subframe tries around the open-loop estimate. */
    private static final int ABSOLUTE_LAGS = 5;

    private static final int[] IMPULSE_Q12 = new int[SUBFRAME];

    static {
        IMPULSE_Q12[0] = LpFilter.ONE_Q12;
    }

    private final Excitation excitation;
    private final int[] errorMemory = new int[ORDER];

    // Working storage, which carries nothing from one subframe to the next.
    private final Kernels kernels;
    private final ClosedLoopPitch pitchSearch;
    private final PulseSearch pulseSearch;
    private final LpFilter weighting = new LpFilter();
    private final int[] residual = new int[SUBFRAME];
    private final int[] missed = new int[SUBFRAME];
    private final int[] target = new int[SUBFRAME + Correlator.SPARE];
    private final int[] responseQ12 = new int[SUBFRAME + Correlator.SPARE];
    private final int[] filtered = new int[SUBFRAME];

    ExcitationEncoder(Kernels kernels, Correlator correlator) {
        this.kernels = kernels;
        excitation = new Excitation(kernels, correlator);
        pitchSearch = new ClosedLoopPitch(excitation.adaptiveCodebook, kernels, correlator);
        pulseSearch = kernels.newPulseSearch(new PulseCorrelations(correlator, PulseCorrelations.Reach.STANDARD));
    }

    void reset() {
        excitation.reset();
        Arrays.fill(errorMemory, 0);
    }

    /** Codes the subframe that starts at {@code from}, for a decoder that has the filter {@code synthesis}. */
    void encode(int subframe, LpFilter synthesis, int[] speech, int from, int roughLag, Parameters parameters) {
        weighting.expand(synthesis, LpFilter.GAMMA_85);
        kernels.analyse(synthesis, speech, from, residual);
        weighting.synthesise(residual, errorMemory, target);

        int lagThirds = chooseLag(subframe, roughLag, parameters);
        excitation.setLag(synthesis, lagThirds);
        weighting.synthesise(excitation.pitchVector, filtered);
        int pitchGainQ12 = Math.min(BestGain.of(kernels, filtered, target), Gains.MAX_PITCH_GAIN_Q12);
        removeFromTarget(pitchGainQ12);

        weighting.synthesise(excitation.shapeQ12, responseQ12);
        int pulseCode = pulseSearch.search(target, responseQ12);
        excitation.setPulses(synthesis, pulseCode);
        excitation.pulses.place(pulseCode, responseQ12, filtered);

        int gainRow = excitation.gains.nearestRow(pitchGainQ12, BestGain.of(kernels, filtered, target));
        excitation.gains.select(gainRow);
        // What the decoder will miss is carried into the next subframe's target.
        kernels.combine(LpFilter.ONE_Q12, residual, -LpFilter.ONE_Q12, excitation.finish(), missed);
        weighting.synthesiseAndRemember(missed, errorMemory, filtered);
        parameters.setSubframe(subframe, lagThirds, pulseCode, gainRow);
    }

    private int chooseLag(int subframe, int roughLag, Parameters parameters) {
        weighting.synthesise(IMPULSE_Q12, responseQ12);
        if (subframe == 0) {
            return pitchSearch.search(roughLag, ABSOLUTE_LAGS, Lag.COARSE_SAMPLES, target, responseQ12, residual);
        }
        int centre = Lag.samples(parameters.lagThirds(0));
        return pitchSearch.search(centre, Lag.RELATIVE_LAGS, Integer.MAX_VALUE, target, responseQ12, residual);
    }

    /** Leaves in the target what the pitch vector does not explain. */
    private void removeFromTarget(int pitchGainQ12) {
        for (int n = 0; n < SUBFRAME; n++) {
            int change = (-pitchGainQ12 * filtered[n]) >> 12;
            target[n] = clip16(target[n] + Math.min(Math.max(change, Short.MIN_VALUE), -Short.MIN_VALUE));
        }
    }
}
