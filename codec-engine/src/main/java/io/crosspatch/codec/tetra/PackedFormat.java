package io.crosspatch.codec.tetra;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;

/** The format {@code tetra}. It is written with zero padding; on input, the last padding bit marks a bad frame. */
final class PackedFormat implements Format, Framer {
    private static final int LAST_BYTE = Tetra.FRAME_BYTES - 1;
    private static final int LAST_SPEECH_BIT = 0x80;
    private static final int PADDING_BITS = 0x7E;
    private static final int BAD_FRAME_BIT = 0x01;

    @Override
    public String name() {
        return "tetra";
    }

    @Override
    public Codec codec() {
        return Tetra.CODEC;
    }

    @Override
    public int maxBlockBytes() {
        return Tetra.FRAME_BYTES;
    }

    @Override
    public Framer newFramer() {
        return this;
    }

    @Override
    public void unpack(byte[] block, int offset, Frame[] frames) {
        Frame frame = frames[0];
        int lastByte = block[offset + LAST_BYTE];
        frame.setGood(block, offset, Tetra.FRAME_BYTES);
        frame.bytes()[LAST_BYTE] = (byte) (lastByte & LAST_SPEECH_BIT);
        if ((lastByte & BAD_FRAME_BIT) != 0) {
            frame.markDamaged();
        }
    }

    @Override
    public int pack(Frame[] frames, byte[] block, int offset) {
        byte[] bits = AcelpCodec.bitsOf(frames[0]);
        System.arraycopy(bits, 0, block, offset, LAST_BYTE);
        block[offset + LAST_BYTE] = (byte) (bits[LAST_BYTE] & LAST_SPEECH_BIT);
        return Tetra.FRAME_BYTES;
    }

    @Override
    public String misfit(byte[] block, int offset) {
        return (block[offset + LAST_BYTE] & PADDING_BITS) == 0
                ? ""
                : "the padding after the 137 speech bits is not zero";
    }
}
