package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip16;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/** What stands at each pulse: a waveform that leans towards the formants, and repeats at the pitch lag. */
final class PulseShape {
    /** 0.8 in Q15. */
    private static final int ECHO_GAIN_Q15 = 26216;

    private final int[] numeratorResponse = new int[SUBFRAME];

    /** Computes the response of A(z / 0.75) / A(z / 0.85), given the synthesis filter and that denominator. */
    void compute(LpFilter synthesis, LpFilter denominator, int lagSamples, int[] shapeQ12) {
        synthesis.writeExpanded(LpFilter.GAMMA_75, numeratorResponse);
        denominator.synthesise(numeratorResponse, shapeQ12);
        for (int n = lagSamples; n < SUBFRAME; n++) {
            shapeQ12[n] = clip16(shapeQ12[n] + ((ECHO_GAIN_Q15 * shapeQ12[n - lagSamples]) >> 15));
        }
    }
}
