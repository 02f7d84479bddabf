package io.crosspatch.gateway.leg.dfsi;

import io.netty.buffer.ByteBuf;
import java.util.List;

/** The layouts of the control service's messages: an ID, a version, and for a request a tag that its answer repeats. */
final class ControlMessages {
    static final int CONNECT = 0;
    static final int HEARTBEAT = 1;
    static final int ACKNOWLEDGEMENT = 2;
    static final int SELECT_CHANNEL = 5;
    static final int DISCONNECT = 9;

    static final int ACCEPTED = 0;
    static final int UNSUPPORTED = 5;
    static final int MALFORMED = -1;

    private static final int VERSION = 1;
    private static final int TAG_OFFSET = 2;
    private static final int ANSWERED_ID_OFFSET = 2;
    private static final int ANSWERED_TAG_OFFSET = 4;
    private static final int RESULT_OFFSET = 5;
    private static final int ACKNOWLEDGEMENT_BYTES = 7;
    /** After the version of the answer's data. */
    private static final int VOICE_PORT_OFFSET = 8;

    private static final List<String> RESULTS = List.of(
            "accepted",
            "refused",
            "it is connected to another host",
            "it does not support the manufacturer's message",
            "it does not support version 1",
            "it does not support the function",
            "bad parameters",
            "it is busy");

    private ControlMessages() {}

    /** The ID of a message that is long enough for its kind, or {@link #MALFORMED}. */
    static int id(ByteBuf message) {
        int id = message.isReadable() ? field(message, 0) : MALFORMED;
        int needed = switch (id) {
            case HEARTBEAT -> TAG_OFFSET;
            case ACKNOWLEDGEMENT -> ACKNOWLEDGEMENT_BYTES;
            default -> TAG_OFFSET + 1;
        };
        // A station answers in its own version to say that it does not have ours.
        boolean readable = message.readableBytes() >= needed && (id == ACKNOWLEDGEMENT || field(message, 1) == VERSION);
        return readable ? id : MALFORMED;
    }

    static boolean answers(ByteBuf acknowledgement, int id, int tag) {
        return field(acknowledgement, ANSWERED_ID_OFFSET) == id && field(acknowledgement, ANSWERED_TAG_OFFSET) == tag;
    }

    static int result(ByteBuf acknowledgement) {
        return field(acknowledgement, RESULT_OFFSET);
    }

    static String describe(int result) {
        return result < RESULTS.size() ? RESULTS.get(result) : "result " + result;
    }

    /** The voice port in the answer to a connect, or 0. */
    static int voicePort(ByteBuf acknowledgement) {
        return acknowledgement.readableBytes() < VOICE_PORT_OFFSET + Short.BYTES
                ? 0
                : acknowledgement.getUnsignedShort(acknowledgement.readerIndex() + VOICE_PORT_OFFSET);
    }

    static ByteBuf writeHeartbeat(ByteBuf out) {
        return out.writeByte(HEARTBEAT).writeByte(VERSION);
    }

    /** The request's own fields follow. */
    static ByteBuf writeRequest(ByteBuf out, int id, int tag) {
        return out.writeByte(id).writeByte(VERSION).writeByte(tag);
    }

    static ByteBuf writeAcknowledgement(ByteBuf out, ByteBuf request, int result) {
        return out.writeByte(ACKNOWLEDGEMENT)
                .writeByte(VERSION)
                .writeBytes(request, request.readerIndex(), TAG_OFFSET + 1)
                .writeByte(result)
                .writeByte(0);
    }

    private static int field(ByteBuf message, int offset) {
        return message.getUnsignedByte(message.readerIndex() + offset);
    }
}
