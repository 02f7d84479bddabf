package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/** Sums of products of 16-bit signals: when they may clip, the slow way to add them up if so, and their peak. */
final class Sums {
    /** Just under (2^31)^2, with room for a sum that starts at 1 and for the rounding of a double. */
    private static final double SAFE_ENERGY_PRODUCT = 0x1.fffp61;

    private Sums() {}

    /** Whether, by Cauchy-Schwarz, every partial sum of products of two signals of these energies fits 32 bits. */
    static boolean cannotClip(long energy, long otherEnergy) {
        return (double) energy * (double) otherEnergy < SAFE_ENERGY_PRODUCT;
    }

    /** The right shift of one of two such signals after which they cannot clip. */
    static int shiftAgainstClipping(long energy, long otherEnergy) {
        int bits = 2 * Long.SIZE - Long.numberOfLeadingZeros(energy) - Long.numberOfLeadingZeros(otherEnergy);
        return Math.max(0, (bits + 1) / 2 - 30);
    }

    /** Where the greatest sum in a range is; the last of them in a tie. */
    static int greatest(int[] sums, int from, int to) {
        long best = Long.MIN_VALUE;
        for (int i = from; i < to; i++) {
            best = Math.max(best, (long) sums[i] << Integer.SIZE | i);
        }
        return (int) best;
    }

    /** A subframe's dot product with what is left of another, as the standard has it: clipped after every term. */
    static int clippedDot(int[] taps, int[] signal, int lag) {
        int sum = 0;
        for (int n = 0; n < SUBFRAME - lag; n++) {
            sum = clip32(sum + (long) taps[n] * signal[lag + n]);
        }
        return sum;
    }

    /** {@link #clippedDot} at every lag. */
    static void correlateClipping(int[] taps, int[] signal, int[] sums) {
        for (int lag = 0; lag < SUBFRAME; lag++) {
            sums[lag] = clippedDot(taps, signal, lag);
        }
    }
}
