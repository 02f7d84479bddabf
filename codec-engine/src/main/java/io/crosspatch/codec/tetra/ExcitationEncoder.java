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

    private final AdaptiveCodebook adaptiveCodebook;
    private final Gains gains;
    private final int[] errorMemory = new int[ORDER];
    private int firstLagThirds;

    // Working storage, which carries nothing from one subframe to the next.
    private final Kernels kernels;
    private final ClosedLoopPitch pitchSearch;
    private final PulseSearch pulseSearch;
    private final PulseShape pulseShape = new PulseShape();
    private final Pulses pulses;
    private final LpFilter weighting = new LpFilter();
    private final int[] residual = new int[SUBFRAME];
    private final int[] target = new int[SUBFRAME + Correlator.SPARE];
    private final int[] responseQ12 = new int[SUBFRAME + Correlator.SPARE];
    private final int[] shapeQ12 = new int[SUBFRAME];
    private final int[] pitchVector = new int[SUBFRAME];
    private final int[] pulseVectorQ12 = new int[SUBFRAME];
    private final int[] filtered = new int[SUBFRAME];
    private final int[] excitation = new int[SUBFRAME];

    ExcitationEncoder(Kernels kernels, Correlator correlator) {
        this.kernels = kernels;
        adaptiveCodebook = new AdaptiveCodebook(correlator);
        gains = new Gains(kernels);
        pulses = new Pulses(kernels);
        pitchSearch = new ClosedLoopPitch(adaptiveCodebook, kernels, correlator);
        pulseSearch = kernels.newPulseSearch(correlator);
    }

    void reset() {
        adaptiveCodebook.reset();
        gains.reset();
        Arrays.fill(errorMemory, 0);
    }

    /** Codes the subframe that starts at {@code from}, for a decoder that has the filter {@code synthesis}. */
    void encode(int subframe, LpFilter synthesis, int[] speech, int from, int roughLag, Parameters parameters) {
        weighting.expand(synthesis, LpFilter.GAMMA_85);
        kernels.analyse(synthesis, speech, from, residual);
        weighting.synthesise(residual, errorMemory, target);

        int lagThirds = chooseLag(subframe, roughLag);
        adaptiveCodebook.replay(lagThirds, pitchVector);
        weighting.synthesise(pitchVector, filtered);
        int pitchGainQ12 = Math.min(BestGain.of(kernels, filtered, target), Gains.MAX_PITCH_GAIN_Q12);
        removeFromTarget(pitchGainQ12);

        pulseShape.compute(synthesis, weighting, Lag.samples(lagThirds), shapeQ12);
        weighting.synthesise(shapeQ12, responseQ12);
        int pulseCode = pulseSearch.search(target, responseQ12);
        pulses.place(pulseCode, shapeQ12, pulseVectorQ12);
        pulses.place(pulseCode, responseQ12, filtered);

        gains.measure(synthesis, pitchVector, pulseVectorQ12);
        int gainRow = gains.nearestRow(pitchGainQ12, BestGain.of(kernels, filtered, target));
        followDecoder(gainRow);

        parameters.lagCodes[subframe] =
                subframe == 0 ? Lag.encodeAbsolute(lagThirds) : Lag.encodeRelative(lagThirds, firstLagThirds);
        parameters.pulseCodes[subframe] = pulseCode;
        parameters.gainRows[subframe] = gainRow;
    }

    private int chooseLag(int subframe, int roughLag) {
        weighting.synthesise(IMPULSE_Q12, responseQ12);
        if (subframe == 0) {
            firstLagThirds =
                    pitchSearch.search(roughLag, ABSOLUTE_LAGS, Lag.COARSE_SAMPLES, target, responseQ12, residual);
            return firstLagThirds;
        }
        int centre = Lag.samples(firstLagThirds);
        return pitchSearch.search(centre, Lag.RELATIVE_LAGS, Integer.MAX_VALUE, target, responseQ12, residual);
    }

    /** Leaves in the target what the pitch vector does not explain. */
    private void removeFromTarget(int pitchGainQ12) {
        for (int n = 0; n < SUBFRAME; n++) {
            int change = (-pitchGainQ12 * filtered[n]) >> 12;
            target[n] = clip16(target[n] + Math.min(Math.max(change, Short.MIN_VALUE), -Short.MIN_VALUE));
        }
    }

    /** Builds the excitation that the decoder will, and carries its error into the next subframe's target. */
    private void followDecoder(int gainRow) {
        gains.select(gainRow);
        gains.mix(pitchVector, pulseVectorQ12, excitation);
        adaptiveCodebook.append(excitation);
        for (int n = 0; n < SUBFRAME; n++) {
            residual[n] = clip16(residual[n] - excitation[n]);
        }
        weighting.synthesiseAndRemember(residual, errorMemory, filtered);
    }
}
