package io.crosspatch.codec.tetra;

/** The standard's number formats. What its 32-bit products and table functions lose is part of the bit stream. */
final class FixedPoint {
    private static final int[] RECIPROCAL_ROOT = Tables.values("rsqrt");
    private static final int[] LOG2 = Tables.values("log2");
    private static final int[] EXP2 = Tables.values("exp2");

    private FixedPoint() {}

    static int clip16(int x) {
        return x == (short) x ? x : (x >> 31) ^ Short.MAX_VALUE;
    }

    static int clip32(long x) {
        return x == (int) x ? (int) x : (int) (x >> 63) ^ Integer.MAX_VALUE;
    }

    /** Equals a cast to {@code short}, in a form that the JIT compiler can vectorise. */
    static int wrap16(int x) {
        return x << 16 >> 16;
    }

    /** Shifts right, rounding halves up. */
    static int round(long x, int bits) {
        return (int) ((x + (1L << (bits - 1))) >> bits);
    }

    /** The left shift that brings a positive number to at least 2^30; 0 for 0. */
    static int headroom(int x) {
        return x == 0 ? 0 : Integer.numberOfLeadingZeros(x) - 1;
    }

    /** The leading 15 bits of a positive number. */
    static int mantissa(int x) {
        return (x << headroom(x)) >> 16;
    }

    /** The upper of the two 16-bit parts through which a long number is multiplied. */
    static int upper(int x) {
        return clip16(x >> 15);
    }

    private static int lower(int x) {
        return (short) (x - (upper(x) << 15));
    }

    /** What is left of a number once split in its two parts: itself, if it is within ±2^30. */
    static int splittable(int x) {
        return (upper(x) << 15) + lower(x);
    }

    /** About {@code x * factor / 2^15}, for a 16-bit factor. */
    static int timesQ15(int x, int factor) {
        return upper(x) * factor + 2 * ((lower(x) * factor) >> 16);
    }

    /** Equals {@link #timesQ15} for an x within ±2^30. */
    static int timesSmallQ15(int x, int factor) {
        return (x >> 15) * factor + 2 * (((x & 0x7FFF) * factor) >> 16);
    }

    /** About {@code x * y / 2^30}. */
    static int timesQ30(int x, int y) {
        return timesQ15(x, upper(y)) + 2 * ((upper(x) * lower(y)) >> 16);
    }

    /** About {@code 2^29 / divisor}, for a divisor of 2^14 to 2^15. */
    static int reciprocal(int divisor) {
        return (16383 << 15) / divisor;
    }

    /** About {@code 2^30 * x / y}, for {@code x >= 0} and y of 2^29 to 2^30: one Newton step. */
    static int divideQ30(int x, int y) {
        int guess = reciprocal(upper(y));
        return clip32(4L * timesQ30(x, timesQ15((1 << 30) - timesQ15(y, guess), guess)));
    }

    /** About {@code correlation / sqrt(energy) / 2}, wrapped to 16 bits: how both pitch searches rate a lag. */
    static int score(int correlation, int energy) {
        return (short) timesQ30(correlation >> 1, reciprocalRootQ30(energy));
    }

    private static int reciprocalRootQ30(int x) {
        if (x == 0) {
            return (1 << 30) - 1;
        }
        int exponent = 30 - headroom(x);
        int normal = (x << headroom(x)) >> (~exponent & 1);
        return interpolate(RECIPROCAL_ROOT, (normal >> 25) - 16, (normal >> 10) & 0x7FFF) >> ((exponent >> 1) + 1);
    }

    /** The base-2 logarithm; 0 for 0. */
    static int log2Q16(int x) {
        if (x == 0) {
            return 0;
        }
        int normal = x << headroom(x);
        int fraction = interpolate(LOG2, (normal >> 25) - 32, (normal >> 10) & 0x7FFF) >> 16;
        return ((30 - headroom(x)) << 16) + 2 * fraction;
    }

    /** Two to a power below 29, rounded. */
    static int exp2(int exponentQ15) {
        int fraction = exponentQ15 & 0x7FFF;
        int shift = Math.min(30 - (exponentQ15 >> 15), Integer.SIZE);
        return round(interpolate(EXP2, fraction >> 10, (fraction & 0x3FF) << 5), shift);
    }

    private static int interpolate(int[] table, int index, int fractionQ15) {
        return (table[index] << 16) + 2 * fractionQ15 * (table[index + 1] - table[index]);
    }
}
