package io.crosspatch.gateway.leg.brew;

import io.netty.buffer.ByteBuf;

/** The layout of a WebSocket frame (RFC 6455 §5.2). Netty's own codec makes several objects for each frame. */
final class Frames {
    static final int CONTINUATION = 0;
    static final int TEXT = 1;
    static final int BINARY = 2;
    static final int CLOSE = 8;
    static final int PING = 9;
    static final int PONG = 10;

    static final int FINAL_BIT = 0x80;
    static final int MASKED_BIT = 0x80;
    /** Two greater values say that the length follows, in 16 or 64 bits. */
    static final int MAX_SHORT_LENGTH = 125;

    static final int MAX_HEADER_BYTES = 2 + Long.BYTES + Integer.BYTES;

    private Frames() {}

    /** Appends a whole frame as a server sends it. All our payloads have a short length. */
    static ByteBuf writePlain(ByteBuf out, int opcode, ByteBuf payload) {
        out.writeByte(FINAL_BIT | opcode).writeByte(shortLength(payload));
        return copy(payload, payload.readerIndex(), payload.readableBytes(), 0, out);
    }

    /** The same as a client sends it. */
    static ByteBuf writeMasked(ByteBuf out, int opcode, ByteBuf payload, int mask) {
        out.writeByte(FINAL_BIT | opcode)
                .writeByte(MASKED_BIT | shortLength(payload))
                .writeInt(mask);
        return copy(payload, payload.readerIndex(), payload.readableBytes(), mask, out);
    }

    private static int shortLength(ByteBuf payload) {
        if (payload.readableBytes() > MAX_SHORT_LENGTH) {
            throw new IllegalArgumentException("a payload of " + payload.readableBytes() + " bytes is too long");
        }
        return payload.readableBytes();
    }

    /** Appends a payload with its mask put on or taken off (§5.3). */
    static ByteBuf copy(ByteBuf in, int from, int length, int mask, ByteBuf out) {
        for (int i = 0; i < length; i++) {
            out.writeByte(in.getByte(from + i) ^ Integer.rotateLeft(mask, Byte.SIZE * (i + 1)));
        }
        return out;
    }
}
