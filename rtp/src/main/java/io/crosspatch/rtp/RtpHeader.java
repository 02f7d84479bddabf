package io.crosspatch.rtp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/** Reads an RTP header (RFC 3550 §5.1) in place. It borrows the buffer until the next {@link #tryWrap}. */
public final class RtpHeader {
    public static final int FIXED_BYTES = 12;

    static final int VERSION_BITS = 0x80;
    static final int VERSION_MASK = 0xC0;
    static final int PADDING_BIT = 0x20;
    static final int MARKER_BIT = 0x80;

    private static final int EXTENSION_BIT = 0x10;
    private static final int CSRC_COUNT_MASK = 0x0F;
    private static final int SEQUENCE_OFFSET = 2;
    private static final int TIMESTAMP_OFFSET = 4;
    private static final int SSRC_OFFSET = 8;
    private static final int WORD_BYTES = 4;

    private ByteBuf packet = Unpooled.EMPTY_BUFFER;
    private int start;
    private int payloadOffset;
    private int payloadLength;

    /** Points this view at a datagram; false means that it is not whole RTP, and no field may be read. */
    public boolean tryWrap(ByteBuf datagram) {
        packet = datagram;
        start = datagram.readerIndex();
        int end = datagram.writerIndex();
        if (end - start < FIXED_BYTES || (firstByte() & VERSION_MASK) != VERSION_BITS) {
            return false;
        }
        payloadOffset = start + FIXED_BYTES + csrcCount() * WORD_BYTES;
        if ((firstByte() & EXTENSION_BIT) != 0) {
            if (payloadOffset + WORD_BYTES > end) {
                return false;
            }
            payloadOffset += WORD_BYTES * (1 + packet.getUnsignedShort(payloadOffset + 2));
        }
        boolean padded = (firstByte() & PADDING_BIT) != 0;
        int padding = padded ? packet.getUnsignedByte(end - 1) : 0;
        payloadLength = end - padding - payloadOffset;
        // The count of padding bytes includes itself, so it cannot be 0.
        return payloadLength >= 0 && (!padded || padding > 0);
    }

    public boolean marker() {
        return (packet.getByte(start + 1) & MARKER_BIT) != 0;
    }

    public int payloadType() {
        return packet.getUnsignedByte(start + 1) & ~MARKER_BIT;
    }

    public int sequenceNumber() {
        return packet.getUnsignedShort(start + SEQUENCE_OFFSET);
    }

    public int timestamp() {
        return packet.getInt(start + TIMESTAMP_OFFSET);
    }

    public int ssrc() {
        return packet.getInt(start + SSRC_OFFSET);
    }

    public int csrcCount() {
        return firstByte() & CSRC_COUNT_MASK;
    }

    public int csrc(int index) {
        return packet.getInt(start + FIXED_BYTES + index * WORD_BYTES);
    }

    /** Where the payload starts in the wrapped buffer. */
    public int payloadOffset() {
        return payloadOffset;
    }

    /** The payload's size without padding. */
    public int payloadLength() {
        return payloadLength;
    }

    private int firstByte() {
        return packet.getUnsignedByte(start);
    }
}
