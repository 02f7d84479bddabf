package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;

/** Sums of products of 16-bit signals. */
final class Sums {
    /** Just under (2^31)^2, with room for a sum that starts at 1 and for the rounding of a double. */
    private static final double SAFE_ENERGY_PRODUCT = 0x1.fffp61;

    private Sums() {}

    /** The exact sum of squares. */
    static long energy(int[] signal, int from, int count) {
        long sum = 0;
        for (int n = from; n < from + count; n++) {
            sum += (long) signal[n] * signal[n];
        }
        return sum;
    }

    /** The exact sum of squares of a whole array. */
    static long energy(int[] signal) {
        return energy(signal, 0, signal.length);
    }

    /** Whether, by Cauchy-Schwarz, every partial sum of products of two signals of these energies fits 32 bits. */
    static boolean cannotClip(long energy, long otherEnergy) {
        return (double) energy * (double) otherEnergy < SAFE_ENERGY_PRODUCT;
    }

    /** The dot product as the standard defines it: in order, and clipped after every term. */
    static int clippedDot(int[] x, int xFrom, int[] y, int yFrom, int count) {
        int sum = 0;
        for (int n = 0; n < count; n++) {
            sum = clip32(sum + (long) x[xFrom + n] * y[yFrom + n]);
        }
        return sum;
    }
}
