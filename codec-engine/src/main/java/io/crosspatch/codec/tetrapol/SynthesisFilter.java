package io.crosspatch.codec.tetrapol;

import java.util.Arrays;

/** The short-term synthesis lattice: eq. 51, with its sign and its output put right. */
final class SynthesisFilter {
    private final float[] memory = new float[Rpcelp.ORDER];

    /** Turns excitation into speech. The two may be one array. */
    void filter(float[] reflections, float[] excitation, float[] speech, int samples) {
        // Each stage waits for the last, and loads and stores between them would lengthen the chain.
        float v0 = memory[0], v1 = memory[1], v2 = memory[2], v3 = memory[3], v4 = memory[4];
        float v5 = memory[5], v6 = memory[6], v7 = memory[7], v8 = memory[8], v9 = memory[9];
        float r0 = reflections[0], r1 = reflections[1], r2 = reflections[2], r3 = reflections[3], r4 = reflections[4];
        float r5 = reflections[5], r6 = reflections[6], r7 = reflections[7], r8 = reflections[8], r9 = reflections[9];
        for (int k = 0; k < samples; k++) {
            float forward = excitation[k] - r9 * v9;
            forward -= r8 * v8;
            v9 = v8 + r8 * forward;
            forward -= r7 * v7;
            v8 = v7 + r7 * forward;
            forward -= r6 * v6;
            v7 = v6 + r6 * forward;
            forward -= r5 * v5;
            v6 = v5 + r5 * forward;
            forward -= r4 * v4;
            v5 = v4 + r4 * forward;
            forward -= r3 * v3;
            v4 = v3 + r3 * forward;
            forward -= r2 * v2;
            v3 = v2 + r2 * forward;
            forward -= r1 * v1;
            v2 = v1 + r1 * forward;
            forward -= r0 * v0;
            v1 = v0 + r0 * forward;
            v0 = forward;
            speech[k] = forward;
        }
        memory[0] = Rpcelp.flushed(v0);
        memory[1] = Rpcelp.flushed(v1);
        memory[2] = Rpcelp.flushed(v2);
        memory[3] = Rpcelp.flushed(v3);
        memory[4] = Rpcelp.flushed(v4);
        memory[5] = Rpcelp.flushed(v5);
        memory[6] = Rpcelp.flushed(v6);
        memory[7] = Rpcelp.flushed(v7);
        memory[8] = Rpcelp.flushed(v8);
        memory[9] = Rpcelp.flushed(v9);
    }

    void copyFrom(SynthesisFilter other) {
        System.arraycopy(other.memory, 0, memory, 0, Rpcelp.ORDER);
    }

    void reset() {
        Arrays.fill(memory, 0);
    }
}
