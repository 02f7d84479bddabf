package io.crosspatch.rtp.payload;

import io.netty.buffer.ByteBuf;

/** {@code audio/TETRA} (draft-ietf-payload-tetra-03): each 30 ms frame behind two bytes that describe its pair. */
public record TetraPayload() implements PayloadFormat {
    private static final int HEADER_BYTES = 2;
    private static final int FRAME_BYTES = 18;
    private static final int SUB_BLOCK_BYTES = HEADER_BYTES + FRAME_BYTES;

    private static final int FIRST_HALF = 0x80;
    private static final int STEALING_SHIFT = 3;
    private static final int STEALING_MASK = 7;
    /** Stealing codes 1 and 2 take the first half only; higher ones leave no speech. */
    private static final int FIRST_HALF_STOLEN = 2;

    private static final int FIRST_HALF_BAD = 0x04;
    private static final int SECOND_HALF_BAD = 0x02;
    private static final int DECRYPTION_FAILED = 0x01;
    /** The last byte has one speech bit, then spare ones. */
    private static final byte LAST_SPEECH_BIT = (byte) 0x80;

    @Override
    public boolean unpack(ByteBuf packet, int offset, int length, Blocks blocks) {
        if (length % SUB_BLOCK_BYTES != 0) {
            return false;
        }
        for (int at = offset; at < offset + length; at += SUB_BLOCK_BYTES) {
            if (!blocks.hasRoomFor(FRAME_BYTES)) {
                return false;
            }
            int frame = blocks.add(FRAME_BYTES, !isSpeech(packet.getUnsignedByte(at)));
            packet.getBytes(at + HEADER_BYTES, blocks.bytes(), frame, FRAME_BYTES);
            blocks.bytes()[frame + FRAME_BYTES - 1] &= LAST_SPEECH_BIT;
        }
        return true;
    }

    private static boolean isSpeech(int control) {
        int stealing = control >> STEALING_SHIFT & STEALING_MASK;
        if ((control & FIRST_HALF) != 0) {
            return stealing == 0 && (control & (FIRST_HALF_BAD | DECRYPTION_FAILED)) == 0;
        }
        return stealing <= FIRST_HALF_STOLEN && (control & (SECOND_HALF_BAD | DECRYPTION_FAILED)) == 0;
    }

    @Override
    public void pack(Blocks blocks, ByteBuf packet) {
        int block = 0;
        for (; block + 1 < blocks.count(); block += 2) {
            int control = (blocks.isBad(block) ? FIRST_HALF_BAD : 0) | (blocks.isBad(block + 1) ? SECOND_HALF_BAD : 0);
            writeSubBlock(FIRST_HALF | control, blocks, block, packet);
            writeSubBlock(control, blocks, block + 1, packet);
        }
        if (block < blocks.count()) {
            // The draft does not say which flag an unpaired block goes by, so both are set.
            writeSubBlock(blocks.isBad(block) ? FIRST_HALF_BAD | SECOND_HALF_BAD : 0, blocks, block, packet);
        }
    }

    private static void writeSubBlock(int control, Blocks blocks, int block, ByteBuf packet) {
        packet.writeByte(control).writeByte(0).writeBytes(blocks.bytes(), blocks.offset(block), FRAME_BYTES);
    }

    @Override
    public boolean marksBadBlocks() {
        return true;
    }
}
