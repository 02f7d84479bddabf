package io.crosspatch.codec.fec;

/** Bits packed eight to a byte from some offset on, with bit 0 at the top of the first byte. */
public final class PackedBits {
    private PackedBits() {}

    /** Returns 0 or 1. */
    public static int get(byte[] packed, int offset, int index) {
        return packed[offset + (index >> 3)] >> (~index & 7) & 1;
    }

    /** Sets a bit if {@code bit} is 1. */
    public static void or(byte[] packed, int offset, int index, int bit) {
        packed[offset + (index >> 3)] |= (byte) (bit << (~index & 7));
    }

    /** Spreads whole bytes out to one bit an element. */
    public static void unpack(byte[] packed, int offset, int byteCount, byte[] bits, int firstBit) {
        for (int i = 0; i < byteCount; i++) {
            int octet = packed[offset + i];
            for (int k = 0; k < Byte.SIZE; k++) {
                bits[firstBit + Byte.SIZE * i + k] = (byte) (octet >> (7 - k) & 1);
            }
        }
    }

    /** The reverse of {@link #unpack}. */
    public static void pack(byte[] bits, int firstBit, byte[] packed, int offset, int byteCount) {
        for (int i = 0; i < byteCount; i++) {
            int octet = 0;
            for (int k = 0; k < Byte.SIZE; k++) {
                octet = octet << 1 | bits[firstBit + Byte.SIZE * i + k];
            }
            packed[offset + i] = (byte) octet;
        }
    }
}
