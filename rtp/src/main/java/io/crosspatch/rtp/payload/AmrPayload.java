package io.crosspatch.rtp.payload;

import io.netty.buffer.ByteBuf;

/**
 * AMR in one channel, without CRCs or interleaving (RFC 4867 §4.3 and §4.4). Blocks are frames of the storage format
 * (§5.3). The two modes differ only in whether each field is padded to a whole byte.
 */
public record AmrPayload(boolean octetAligned) implements PayloadFormat {
    private static final int MODE_REQUEST_BITS = 4;
    private static final int NO_MODE_REQUEST = 15;
    /** An entry of the table of contents: whether another follows, the frame type, and the quality bit. */
    private static final int ENTRY_BITS = 6;

    private static final int ANOTHER_FOLLOWS = 0x20;
    private static final int TYPE_AND_QUALITY = 0x1F;
    private static final int GOOD_QUALITY = 0x01;
    /** The storage format's header byte holds the same entry, shifted. */
    private static final int HEADER_SHIFT = 2;

    private static final int UNUSED = -1;
    /** 3GPP TS 26.101 table 1a. A packet with one of the unused types is discarded (§4.3.2). */
    private static final int[] FRAME_BITS = {
        95, 103, 118, 134, 148, 159, 204, 244, 39, UNUSED, UNUSED, UNUSED, UNUSED, UNUSED, UNUSED, 0
    };

    @Override
    public boolean unpack(ByteBuf packet, int offset, int length, Blocks blocks) {
        int end = (offset + length) * Byte.SIZE;
        int bit = offset * Byte.SIZE + padded(MODE_REQUEST_BITS);
        int speechBits = 0;
        int entry;
        do {
            if (bit + ENTRY_BITS > end) {
                return false;
            }
            entry = read(packet, bit, ENTRY_BITS);
            bit += padded(ENTRY_BITS);
            int bits = frameBits(entry);
            if (bits == UNUSED || !blocks.hasRoomFor(1 + wholeBytes(bits))) {
                return false;
            }
            int header = blocks.add(1 + wholeBytes(bits), (entry & GOOD_QUALITY) == 0);
            blocks.bytes()[header] = (byte) ((entry & TYPE_AND_QUALITY) << HEADER_SHIFT);
            speechBits += padded(bits);
        } while ((entry & ANOTHER_FOLLOWS) != 0);
        if (wholeBytes(bit + speechBits) != offset + length) {
            return false;
        }
        for (int block = 0; block < blocks.count(); block++) {
            int at = blocks.offset(block) + 1;
            int bits = frameBits(entry(blocks, block));
            for (int done = 0; done < bits; done += Byte.SIZE) {
                int width = Math.min(Byte.SIZE, bits - done);
                blocks.bytes()[at++] = (byte) (read(packet, bit + done, width) << (Byte.SIZE - width));
            }
            bit += padded(bits);
        }
        return true;
    }

    @Override
    public void pack(Blocks blocks, ByteBuf packet) {
        int bit = packet.writerIndex() * Byte.SIZE;
        append(packet, bit, NO_MODE_REQUEST, MODE_REQUEST_BITS);
        bit += padded(MODE_REQUEST_BITS);
        for (int block = 0; block < blocks.count(); block++) {
            int entry = entry(blocks, block) & (blocks.isBad(block) ? ~GOOD_QUALITY : ~0);
            append(packet, bit, block + 1 < blocks.count() ? entry | ANOTHER_FOLLOWS : entry, ENTRY_BITS);
            bit += padded(ENTRY_BITS);
        }
        for (int block = 0; block < blocks.count(); block++) {
            int at = blocks.offset(block) + 1;
            int bits = frameBits(entry(blocks, block));
            for (int done = 0; done < bits; done += Byte.SIZE) {
                int width = Math.min(Byte.SIZE, bits - done);
                append(packet, bit + done, (blocks.bytes()[at++] & 0xFF) >> (Byte.SIZE - width), width);
            }
            bit += padded(bits);
        }
    }

    @Override
    public boolean marksBadBlocks() {
        return true;
    }

    private static int entry(Blocks blocks, int block) {
        return blocks.bytes()[blocks.offset(block)] >> HEADER_SHIFT & TYPE_AND_QUALITY;
    }

    private static int frameBits(int entry) {
        return FRAME_BITS[(entry & TYPE_AND_QUALITY) >> 1];
    }

    private int padded(int bits) {
        return octetAligned ? wholeBytes(bits) * Byte.SIZE : bits;
    }

    private static int wholeBytes(int bits) {
        return (bits + Byte.SIZE - 1) / Byte.SIZE;
    }

    /** Reads a field of up to 8 bits. */
    private static int read(ByteBuf packet, int bit, int width) {
        int window = packet.getUnsignedByte(bit / Byte.SIZE) << Byte.SIZE
                | packet.getUnsignedByte((bit + width - 1) / Byte.SIZE);
        return window >> (Short.SIZE - bit % Byte.SIZE - width) & ((1 << width) - 1);
    }

    /** Writes a field of up to 8 bits at the end of the packet, which it lengthens as needed. */
    private static void append(ByteBuf packet, int bit, int value, int width) {
        packet.writeZero(wholeBytes(bit + width) - packet.writerIndex());
        int window = value << (Short.SIZE - bit % Byte.SIZE - width);
        int at = bit / Byte.SIZE;
        packet.setByte(at, packet.getByte(at) | window >> Byte.SIZE);
        if (at + 1 < packet.writerIndex()) {
            packet.setByte(at + 1, window);
        }
    }
}
