package io.crosspatch.gateway.stream;

import io.crosspatch.codec.Format;
import java.util.SplittableRandom;

/** Flips bits of blocks at random, as a radio channel does. The packets around them stay well-formed. */
public final class BitErrors {
    private final Format format;
    private final double share;
    private final SplittableRandom random;
    private long flipped;

    public BitErrors(Format format, Faults faults) {
        this.format = format;
        share = faults.bitErrors();
        random = new SplittableRandom(faults.seed()).split();
    }

    public void damage(byte[] block, int offset, int length) {
        // Where the first byte gives the block's size, it is no part of what goes on air.
        boolean hasSizeByte = format.blockBytes((byte) 0) != format.blockBytes((byte) -1);
        for (int bit = hasSizeByte ? Byte.SIZE : 0; share > 0 && bit < length * Byte.SIZE; bit++) {
            if (random.nextDouble() < share) {
                block[offset + bit / Byte.SIZE] ^= (byte) (1 << (bit % Byte.SIZE));
                flipped++;
            }
        }
    }

    long flippedBits() {
        return flipped;
    }
}
