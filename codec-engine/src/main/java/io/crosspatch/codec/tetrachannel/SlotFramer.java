package io.crosspatch.codec.tetrachannel;

import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.codec.fec.PackedBits;

/** Moves frames into and out of slots. The frames of a slot share one check, and so are good or bad together. */
final class SlotFramer implements Framer {
    private final SlotContents contents;
    private final SlotLayout layout;
    private final boolean stolen;
    private final SlotCoder coder;
    private final Frame silence;
    private final byte[] slot = new byte[SlotScheme.SLOT_BITS];
    private final byte[] received;
    private final byte[] toSend;

    SlotFramer(SlotFormat format) {
        contents = format.contents();
        layout = format.layout();
        stolen = format.stolen();
        coder = new SlotCoder(contents.scheme(stolen));
        silence = new Frame(format.codec());
        format.codec().writeSilence(silence);
        received = contents.blankSpeech();
        toSend = new byte[received.length];
    }

    @Override
    public void unpack(byte[] block, int offset, Frame[] frames) {
        layout.read(block, offset, stolen, slot);
        boolean passed = coder.decode(slot, received);
        int corrections = coder.countCorrections();
        for (int i = 0; i < contents.frames; i++) {
            Frame frame = frames[i];
            if (!carries(i)) {
                frame.setLost();
                continue;
            }
            PackedBits.pack(received, firstBit(i), frame.bytes(), 0, contents.frameBytes);
            frame.setGood(contents.frameBytes);
            frame.setErrors(corrections, 0);
            corrections = 0;
            if (!passed) {
                frame.markDamaged();
            }
        }
    }

    /** The slot is marked bad unless that would throw a good frame away for the sake of a missing one. */
    @Override
    public int pack(Frame[] frames, byte[] block, int offset) {
        boolean anyDamaged = false;
        boolean anyPresent = false;
        for (int i = 0; i < contents.frames; i++) {
            if (carries(i)) {
                boolean present = frames[i].length() == contents.frameBytes;
                anyPresent |= present;
                anyDamaged |= present && frames[i].isBad();
                PackedBits.unpack((present ? frames[i] : silence).bytes(), 0, contents.frameBytes, toSend, firstBit(i));
            }
        }
        coder.encode(toSend, anyDamaged || !anyPresent, slot);
        layout.write(slot, stolen, block, offset);
        return layout.bytes(stolen);
    }

    @Override
    public String misfit(byte[] block, int offset) {
        return layout.misfit(block, offset);
    }

    private boolean carries(int frame) {
        return !stolen || contents.survivesStealing(frame);
    }

    private int firstBit(int frame) {
        return frame * contents.frameBytes * Byte.SIZE;
    }
}
