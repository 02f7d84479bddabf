package io.crosspatch.codec.tetrapol;

import java.util.Arrays;

/** The short-term synthesis lattice: eq. 51, with its sign and its output put right. */
final class SynthesisFilter {
    private final float[] memory = new float[Rpcelp.ORDER];

    /** Turns excitation into speech. The two may be one array. */
    void filter(float[] reflections, float[] excitation, float[] speech, int samples) {
        for (int k = 0; k < samples; k++) {
            float forward = excitation[k] - reflections[Rpcelp.ORDER - 1] * memory[Rpcelp.ORDER - 1];
            for (int i = Rpcelp.ORDER - 2; i >= 0; i--) {
                forward -= reflections[i] * memory[i];
                memory[i + 1] = memory[i] + reflections[i] * forward;
            }
            memory[0] = forward;
            speech[k] = forward;
        }
        for (int i = 0; i < Rpcelp.ORDER; i++) {
            memory[i] = Rpcelp.flushed(memory[i]);
        }
    }

    void copyFrom(SynthesisFilter other) {
        System.arraycopy(other.memory, 0, memory, 0, Rpcelp.ORDER);
    }

    void reset() {
        Arrays.fill(memory, 0);
    }
}
