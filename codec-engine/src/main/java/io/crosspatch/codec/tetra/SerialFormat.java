package io.crosspatch.codec.tetra;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.codec.fec.PackedBits;
import java.util.Arrays;

/** The format {@code cod}: little-endian 16-bit words, the bad-frame flag and then one for each bit. */
final class SerialFormat implements Format, Framer {
    private static final int WORDS = 1 + Tetra.FRAME_BITS;
    private static final int BLOCK_BYTES = WORDS * Short.BYTES;

    @Override
    public String name() {
        return "cod";
    }

    @Override
    public Codec codec() {
        return Tetra.CODEC;
    }

    @Override
    public int maxBlockBytes() {
        return BLOCK_BYTES;
    }

    @Override
    public boolean marksBadFrames() {
        return true;
    }

    @Override
    public Framer newFramer() {
        return this;
    }

    @Override
    public void unpack(byte[] block, int offset, Frame[] frames) {
        Frame frame = frames[0];
        byte[] bits = frame.bytes();
        Arrays.fill(bits, (byte) 0);
        for (int bit = 0; bit < Tetra.FRAME_BITS; bit++) {
            PackedBits.or(bits, 0, bit, word(block, offset, 1 + bit) == 1 ? 1 : 0);
        }
        frame.setGood(Tetra.FRAME_BYTES);
        if (word(block, offset, 0) != 0) {
            frame.markDamaged();
        }
    }

    @Override
    public int pack(Frame[] frames, byte[] block, int offset) {
        byte[] bits = AcelpCodec.bitsOf(frames[0]);
        Arrays.fill(block, offset, offset + BLOCK_BYTES, (byte) 0);
        block[offset] = (byte) (frames[0].isBad() ? 1 : 0);
        for (int bit = 0; bit < Tetra.FRAME_BITS; bit++) {
            block[offset + (1 + bit) * Short.BYTES] = (byte) PackedBits.get(bits, 0, bit);
        }
        return BLOCK_BYTES;
    }

    /** The ETSI decoder reads a stray value as 0, so a few of them do not condemn a file. */
    @Override
    public String misfit(byte[] block, int offset) {
        int strays = 0;
        for (int i = 0; i < WORDS; i++) {
            strays += word(block, offset, i) > 1 ? 1 : 0;
        }
        return strays > WORDS / 2 ? "most of its 16-bit words are neither 0 nor 1" : "";
    }

    private static int word(byte[] block, int offset, int index) {
        int at = offset + index * Short.BYTES;
        return (block[at] & 0xFF) | (block[at + 1] & 0xFF) << 8;
    }
}
