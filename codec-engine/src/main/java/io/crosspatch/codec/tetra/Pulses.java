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

    /** A response with silence before it, so that every pulse can read a whole subframe. */
    private final int[] padded = new int[SPAN + SUBFRAME];

    static int code(int first, int second, int third, int fourth, boolean inverted, int delay) {
        int positions = (fourth >> 3) << 11 | (third >> 3) << 8 | (second >> 3) << 5 | first >> 1;
        return positions << 2 | (inverted ? 2 : 0) | delay;
    }

    /** Adds up a copy of {@code response} at each pulse of a code. */
    void place(int code, int[] response, int[] vector) {
        int[] padded = this.padded;
        System.arraycopy(response, 0, padded, SPAN, SUBFRAME);
        int origin = SPAN - (code & 1);
        int sign = 1 - (code & 2);
        int first = origin - 2 * ((code >> 2) & 31);
        int second = origin - 8 * ((code >> 7) & 7) - 2;
        int third = origin - 8 * ((code >> 10) & 7) - 4;
        int fourth = origin - 8 * ((code >> 13) & 7) - 6;
        int firstWeight = sign * FIRST_WEIGHT_Q11;
        for (int n = 0; n < SUBFRAME; n++) {
            int others = padded[third + n] - padded[second + n] - padded[fourth + n];
            vector[n] = (short) (((firstWeight * padded[first + n]) >> 11) + sign * others);
        }
    }
}
