package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip16;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/** Builds a subframe's excitation from its lag, pulses and gains: in the decoder, and in encoders that follow it. */
final class Excitation {
    /** 0.8 in Q15. */
    private static final int ECHO_GAIN_Q15 = 26216;

    final AdaptiveCodebook adaptiveCodebook;
    final Gains gains;
    final Pulses pulses;
    final int[] pitchVector = new int[SUBFRAME];

    /** What stands at each pulse: a waveform that leans towards the formants, and repeats at the pitch lag. */
    final int[] shapeQ12 = new int[SUBFRAME];

    private final LpFilter shaping = new LpFilter();
    private final int[] numeratorResponse = new int[SUBFRAME];
    private final int[] pulseVectorQ12 = new int[SUBFRAME];
    private final int[] mixed = new int[SUBFRAME];

    Excitation(Kernels kernels, Correlator correlator) {
        adaptiveCodebook = new AdaptiveCodebook(correlator);
        gains = new Gains(kernels);
        pulses = new Pulses(kernels);
    }

    void reset() {
        adaptiveCodebook.reset();
        gains.reset();
    }

    /** Starts a subframe. The shape is the response of A(z / 0.75) / A(z / 0.85), with its echoes. */
    void setLag(LpFilter synthesis, int lagThirds) {
        adaptiveCodebook.replay(lagThirds, pitchVector);
        synthesis.writeExpanded(LpFilter.GAMMA_75, numeratorResponse);
        shaping.expand(synthesis, LpFilter.GAMMA_85);
        shaping.synthesise(numeratorResponse, shapeQ12);
        int lag = Lag.samples(lagThirds);
        for (int n = lag; n < SUBFRAME; n++) {
            shapeQ12[n] = clip16(shapeQ12[n] + ((ECHO_GAIN_Q15 * shapeQ12[n - lag]) >> 15));
        }
    }

    void setPulses(LpFilter synthesis, int pulseCode) {
        pulses.place(pulseCode, shapeQ12, pulseVectorQ12);
        gains.measure(synthesis, pitchVector, pulseVectorQ12);
    }

    /** Ends the subframe, once its gains are set, and lends its excitation. */
    int[] finish() {
        gains.mix(pitchVector, pulseVectorQ12, mixed);
        adaptiveCodebook.append(mixed);
        return mixed;
    }
}
