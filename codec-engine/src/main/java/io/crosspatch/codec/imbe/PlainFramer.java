package io.crosspatch.codec.imbe;

import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;

/** The 88 speech bits as they are. Only a reserved pitch shows that such a frame is damaged (§7.7). */
final class PlainFramer implements Framer {
    @Override
    public void unpack(byte[] block, int offset, Frame[] frames) {
        Frame frame = frames[0];
        frame.setGood(block, offset, Imbe.FRAME_BYTES);
        if (QuantizerValues.hasReservedPitch(frame.bytes())) {
            frame.markDamaged();
        }
    }

    @Override
    public int pack(Frame[] frames, byte[] block, int offset) {
        System.arraycopy(Imbe.bitsToSend(frames[0]), 0, block, offset, Imbe.FRAME_BYTES);
        return Imbe.FRAME_BYTES;
    }
}
