package io.crosspatch.codec.fec;

import java.util.Arrays;

/**
 * A cyclic check on up to 64 bits, with no preset and no inversion. In messages, polynomials and results alike, bit i
 * is the coefficient of x^i. Immutable.
 */
public final class Crc {
    /** For each check bit, the message bits of which it is the parity. */
    private final long[] masks;

    private Crc(long[] masks) {
        this.masks = masks;
    }

    /** The remainder when the message, raised by the polynomial's degree, is divided by the polynomial. */
    public static Crc of(int polynomial) {
        int degree = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(polynomial);
        long[] masks = new long[degree];
        int remainder = polynomial ^ (1 << degree);
        for (int messageBit = 0; messageBit < Long.SIZE; messageBit++) {
            for (int checkBit = 0; checkBit < degree; checkBit++) {
                masks[checkBit] |= (long) (remainder >> checkBit & 1) << messageBit;
            }
            remainder <<= 1;
            remainder ^= (remainder >> degree) * polynomial;
        }
        return new Crc(masks);
    }

    /** Adds one more check bit: the parity of the message and the other check bits. */
    public Crc withOverallParity() {
        long[] extended = Arrays.copyOf(masks, masks.length + 1);
        extended[masks.length] = Arrays.stream(masks).reduce(-1L, (a, b) -> a ^ b);
        return new Crc(extended);
    }

    /** Leaves one message bit out of one check bit. */
    public Crc withoutTerm(int checkBit, int messageBit) {
        long[] changed = masks.clone();
        changed[checkBit] &= ~(1L << messageBit);
        return new Crc(changed);
    }

    /** The number of check bits. */
    public int width() {
        return masks.length;
    }

    /** The check bits of a message. */
    public int check(long message) {
        int check = 0;
        for (int i = 0; i < masks.length; i++) {
            check |= (Long.bitCount(message & masks[i]) & 1) << i;
        }
        return check;
    }
}
