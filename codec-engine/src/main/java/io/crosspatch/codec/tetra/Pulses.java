package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/**
 * The algebraic codebook: four pulses of weights +1.414, -1, +1 and -1.
 *
 * <p>The first lies on any even sample; the others on every eighth, from 2, 4 and 6. From the top, a code has three
 * bits each for the fourth, third and second pulse, five for the first, a bit that inverts all four, and a bit that
 * delays them by one sample. A pulse past the end of the subframe is silent.
 */
final class Pulses {
    static final int FIRST_WEIGHT_Q11 = 2896;

    /** Positions, once delayed, lie below this. */
    static final int SPAN = 64;

    // The later pulses each have a track of eight slots.
    static final int SLOTS = 8;
    static final int TRACK_STEP = 8;
    static final int SECOND_TRACK = 2;
    static final int THIRD_TRACK = 4;
    static final int FOURTH_TRACK = 6;

    /** A response with silence before it, so that every pulse can read a whole subframe. */
    private final int[] padded = new int[SPAN + SUBFRAME];

    private final int[] starts = new int[4];
    private final Kernels kernels;

    Pulses(Kernels kernels) {
        this.kernels = kernels;
    }

    /** 1 if the delayed correlation is the stronger, else 0; without a branch that no processor could predict. */
    static int strongerDelay(int prompt, int delayed) {
        return (prompt * prompt - delayed * delayed) >>> 31;
    }

    static int code(int first, int second, int third, int fourth, boolean inverted, int delay) {
        int positions = (fourth >> 3) << 11 | (third >> 3) << 8 | (second >> 3) << 5 | first >> 1;
        return positions << 2 | (inverted ? 2 : 0) | delay;
    }

    /** Adds up a copy of {@code response} at each pulse of a code. */
    void place(int code, int[] response, int[] vector) {
        System.arraycopy(response, 0, padded, SPAN, SUBFRAME);
        int origin = SPAN - (code & 1);
        int sign = 1 - (code & 2);
        starts[0] = origin - 2 * ((code >> 2) & 31);
        starts[1] = origin - TRACK_STEP * ((code >> 7) & 7) - SECOND_TRACK;
        starts[2] = origin - TRACK_STEP * ((code >> 10) & 7) - THIRD_TRACK;
        starts[3] = origin - TRACK_STEP * ((code >> 13) & 7) - FOURTH_TRACK;
        kernels.addPulses(padded, starts, sign * FIRST_WEIGHT_Q11, sign, vector);
    }
}
