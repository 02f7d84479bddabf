package io.crosspatch.gateway.leg.brew;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;

/** Cuts a stream into WebSocket messages (RFC 6455 §5), in buffers that it reuses. */
final class FrameReader {
    @FunctionalInterface
    interface Listener {
        /** Takes a whole message or a control frame. The payload is valid only during the call. */
        void receive(int opcode, ByteBuf payload);
    }

    static final int MAX_MESSAGE_BYTES = 16 * 1024;

    private static final int USUAL_BYTES = 256;
    private static final int RESERVED_BITS = 0x70;
    private static final int OPCODE_MASK = 0x0F;
    private static final int LENGTH_MASK = 0x7F;
    private static final int LENGTH_IN_16_BITS = 126;
    private static final int LENGTH_IN_64_BITS = 127;
    private static final int NO_MESSAGE = -1;

    private final boolean masked;
    private final Listener listener;
    private final ByteBuf unread = Unpooled.buffer(USUAL_BYTES, Frames.MAX_HEADER_BYTES + MAX_MESSAGE_BYTES);
    private final ByteBuf message = Unpooled.buffer(USUAL_BYTES, MAX_MESSAGE_BYTES);
    private final ByteBuf control = Unpooled.buffer(Frames.MAX_SHORT_LENGTH);
    private int messageOpcode = NO_MESSAGE;

    /** Only a client's frames are masked. */
    FrameReader(boolean masked, Listener listener) {
        this.masked = masked;
        this.listener = listener;
    }

    /**
     * Consumes the next part of the stream.
     *
     * @throws CorruptedWebSocketFrameException if nothing more can be read from it
     */
    void read(ByteBuf part) {
        while (part.isReadable()) {
            unread.writeBytes(part, Math.min(part.readableBytes(), unread.maxWritableBytes()));
            while (readFrame()) {
                // One part may hold many frames.
            }
            unread.discardReadBytes();
        }
    }

    /** False if the frame has not all come yet. */
    private boolean readFrame() {
        int start = unread.readerIndex();
        if (!unread.isReadable(2)) {
            return false;
        }
        int first = unread.getUnsignedByte(start);
        int second = unread.getUnsignedByte(start + 1);
        int lengthBytes = switch (second & LENGTH_MASK) {
            case LENGTH_IN_16_BITS -> Short.BYTES;
            case LENGTH_IN_64_BITS -> Long.BYTES;
            default -> 0;
        };
        require(((second & Frames.MASKED_BIT) != 0) == masked, "it masked a frame wrongly");
        int headerBytes = 2 + lengthBytes + (masked ? Integer.BYTES : 0);
        if (!unread.isReadable(headerBytes)) {
            return false;
        }
        long length = switch (lengthBytes) {
            case Short.BYTES -> unread.getUnsignedShort(start + 2);
            case Long.BYTES -> unread.getLong(start + 2);
            default -> second & LENGTH_MASK;
        };
        check(first, length);
        if (!unread.isReadable(headerBytes + (int) length)) {
            return false;
        }
        unread.skipBytes(headerBytes + (int) length);
        take(first, start + headerBytes, (int) length);
        return true;
    }

    private void check(int first, long length) {
        int opcode = first & OPCODE_MASK;
        require((first & RESERVED_BITS) == 0 && length >= 0, "it set a reserved bit in a frame");
        if (opcode >= Frames.CLOSE) {
            boolean isWhole = (first & Frames.FINAL_BIT) != 0 && length <= Frames.MAX_SHORT_LENGTH;
            require(opcode <= Frames.PONG && isWhole, "it sent a bad control frame");
            return;
        }
        require(opcode <= Frames.BINARY, "it sent a frame of an unknown kind");
        require((opcode == Frames.CONTINUATION) == (messageOpcode != NO_MESSAGE), "it sent fragments out of order");
        if (length > message.maxWritableBytes()) {
            throw new CorruptedWebSocketFrameException(
                    WebSocketCloseStatus.MESSAGE_TOO_BIG, "it sent a message of over " + MAX_MESSAGE_BYTES + " bytes");
        }
    }

    private void take(int first, int payloadAt, int length) {
        int opcode = first & OPCODE_MASK;
        int mask = masked ? unread.getInt(payloadAt - Integer.BYTES) : 0;
        if (opcode >= Frames.CLOSE) {
            listener.receive(opcode, Frames.copy(unread, payloadAt, length, mask, control.clear()));
            return;
        }
        messageOpcode = opcode == Frames.CONTINUATION ? messageOpcode : opcode;
        Frames.copy(unread, payloadAt, length, mask, message);
        if ((first & Frames.FINAL_BIT) != 0) {
            listener.receive(messageOpcode, message);
            message.clear();
            messageOpcode = NO_MESSAGE;
        }
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new CorruptedWebSocketFrameException(WebSocketCloseStatus.PROTOCOL_ERROR, otherwise);
        }
    }
}
