package io.crosspatch.codec.imbe;

/** Fields of up to 24 bits in a run of bytes, most significant bit first. */
final class Bits {
    private Bits() {}

    static int bit(byte[] bytes, int position) {
        return (bytes[position >> 3] >> (~position & 7)) & 1;
    }

    static int read(byte[] bytes, int position, int width) {
        int end = position + width;
        int window = 0;
        for (int i = position >> 3; i <= (end - 1) >> 3; i++) {
            window = (window << 8) | (bytes[i] & 0xFF);
        }
        return (window >>> (-end & 7)) & ((1 << width) - 1);
    }

    /** Writes a field whose bits are still zero. */
    static void write(byte[] bytes, int position, int width, int value) {
        int end = position + width;
        int window = value << (-end & 7);
        for (int i = (end - 1) >> 3; i >= position >> 3; i--) {
            bytes[i] |= (byte) window;
            window >>>= 8;
        }
    }
}
