package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.Sizes.FRAME;

/** Removes DC from the encoder's input, and halves it to leave the filters some headroom. */
final class OffsetFilter {
    private static final int POLE_Q15 = 32735;

    private int lastInput;
    private int lastOutputQ16;

    void reset() {
        lastInput = 0;
        lastOutputQ16 = 0;
    }

    void filterFrame(short[] input, int inputFrom, int[] output, int outputFrom) {
        int previous = lastInput;
        int outputQ16 = lastOutputQ16;
        for (int n = 0; n < FRAME; n++) {
            int sample = input[inputFrom + n];
            long coarse = clip32(((long) (sample - previous) << 15) + 2L * POLE_Q15 * (outputQ16 >> 16));
            outputQ16 = clip32(coarse + 2L * ((POLE_Q15 * ((outputQ16 >> 1) & 0x7FFF)) >> 15));
            output[outputFrom + n] = outputQ16 >> 16;
            previous = sample;
        }
        lastInput = previous;
        lastOutputQ16 = outputQ16;
    }
}
