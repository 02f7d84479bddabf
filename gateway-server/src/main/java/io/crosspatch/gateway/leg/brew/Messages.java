package io.crosspatch.gateway.leg.brew;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.netty.buffer.ByteBuf;
import java.time.Instant;

/** The layouts of Brew's messages. A message's <em>kind</em> is its first two bytes: its class and its type. */
final class Messages {
    static final Format FORMAT = Formats.named("tetra");

    static final int DEREGISTER = 0xF000;
    static final int REGISTER = 0xF001;
    static final int AFFILIATE = 0xF008;
    static final int DEAFFILIATE = 0xF009;
    static final int GROUP_START = 0xF102;
    static final int GROUP_END = 0xF103;
    static final int INDIVIDUAL_SETUP = 0xF104;
    static final int INDIVIDUAL_REJECT = 0xF106;
    static final int SPEECH = 0xF200;
    static final int RESTRICTED = 0xF301;
    /** The kind of a message that is too short for what it says it is. */
    static final int MALFORMED = -1;

    static final int CALL_ID_BYTES = 16;
    static final int SPEECH_FRAMES = 2;
    /** TETRA's highest call priority. */
    static final int EMERGENCY_PRIORITY = 15;

    private static final int KIND_BYTES = 2;
    /** Where the fields begin, after a call's ID, or a subscriber's ISSI and the time. */
    private static final int BODY_OFFSET = 18;

    private static final int GSSI_OFFSET = 22;
    private static final int PRIORITY_OFFSET = 26;
    private static final int SERVICE_OFFSET = 28;
    private static final int GROUP_START_BYTES = 30;
    private static final int TETRA_SPEECH_SERVICE = 0;

    private static final int SPEECH_BITS = 288;
    private static final int SPEECH_HEADER = 0x80;
    private static final int FIRST_FRAME_OFFSET = 21;
    private static final int SPEECH_BYTES = 56;
    private static final int FRAME_BYTES = 18;
    /** The byte of a frame that holds only its last bit. */
    private static final int LAST_BYTE = FRAME_BYTES - 1;

    private static final int TOP_BIT = 0x80;
    private static final int PADDING = 0x3F;

    private Messages() {}

    static int kind(ByteBuf message) {
        if (message.readableBytes() < KIND_BYTES) {
            return MALFORMED;
        }
        int kind = message.getUnsignedShort(message.readerIndex());
        int needed = switch (kind) {
            case GROUP_START -> GROUP_START_BYTES;
            case SPEECH -> SPEECH_BYTES;
            case DEREGISTER, AFFILIATE, DEAFFILIATE, GROUP_END, INDIVIDUAL_SETUP -> BODY_OFFSET;
            default -> KIND_BYTES;
        };
        return message.readableBytes() < needed ? MALFORMED : kind;
    }

    static int subscriber(ByteBuf message) {
        return message.getIntLE(message.readerIndex() + KIND_BYTES);
    }

    /** Whether a talkgroup is among those of an affiliation. */
    static boolean lists(ByteBuf message, int talkgroup) {
        int end = message.writerIndex();
        for (int at = message.readerIndex() + BODY_OFFSET; at + Integer.BYTES <= end; at += Integer.BYTES) {
            if (message.getIntLE(at) == talkgroup) {
                return true;
            }
        }
        return false;
    }

    static void readCallId(ByteBuf message, byte[] callId) {
        message.getBytes(message.readerIndex() + KIND_BYTES, callId);
    }

    static int talker(ByteBuf start) {
        return start.getIntLE(start.readerIndex() + BODY_OFFSET);
    }

    static int talkgroup(ByteBuf start) {
        return start.getIntLE(start.readerIndex() + GSSI_OFFSET);
    }

    static boolean isEmergency(ByteBuf start) {
        return start.getByte(start.readerIndex() + PRIORITY_OFFSET) == EMERGENCY_PRIORITY;
    }

    static boolean isClearSpeech(ByteBuf start) {
        return start.getShortLE(start.readerIndex() + SERVICE_OFFSET) == TETRA_SPEECH_SERVICE;
    }

    /** The second frame follows the first's 137 bits directly, and so lies one bit to the right of the bytes. */
    static void readSpeech(ByteBuf message, Frame[] frames) {
        int at = message.readerIndex() + FIRST_FRAME_OFFSET;
        byte[] first = frames[0].bytes();
        byte[] second = frames[1].bytes();
        message.getBytes(at, first, 0, FRAME_BYTES);
        for (int i = 0; i < LAST_BYTE; i++) {
            second[i] = (byte) (message.getShort(at + LAST_BYTE + i) >> 7);
        }
        first[LAST_BYTE] = (byte) (first[LAST_BYTE] & TOP_BIT);
        second[LAST_BYTE] = (byte) (message.getByte(at + 2 * LAST_BYTE) << 1 & TOP_BIT);
        frames[0].setGood(FRAME_BYTES);
        frames[1].setGood(FRAME_BYTES);
    }

    static ByteBuf writeSpeech(ByteBuf out, byte[] callId, Frame[] frames) {
        byte[] first = frames[0].bytes();
        byte[] second = frames[1].bytes();
        out.writeShort(SPEECH).writeBytes(callId).writeShortLE(SPEECH_BITS).writeByte(SPEECH_HEADER);
        out.writeBytes(first, 0, LAST_BYTE);
        int carried = first[LAST_BYTE] & TOP_BIT;
        for (int i = 0; i < FRAME_BYTES; i++) {
            out.writeByte(carried | (second[i] & 0xFF) >> 1 | (i == LAST_BYTE ? PADDING : 0));
            carried = second[i] << 7 & TOP_BIT;
        }
        return out;
    }

    /** An affiliation's talkgroups follow. */
    static ByteBuf writeSubscriber(ByteBuf out, int kind, int issi, Instant time) {
        return out.writeShort(kind)
                .writeIntLE(issi)
                .writeLongLE(time.getEpochSecond())
                .writeIntLE(time.getNano());
    }

    static ByteBuf writeStart(ByteBuf out, byte[] callId, int talker, int talkgroup, boolean emergency) {
        return out.writeShort(GROUP_START)
                .writeBytes(callId)
                .writeIntLE(talker)
                .writeIntLE(talkgroup)
                .writeByte(emergency ? EMERGENCY_PRIORITY : 0)
                .writeByte(0)
                .writeShortLE(TETRA_SPEECH_SERVICE);
    }

    /** An end or a rejection, with no particular cause. */
    static ByteBuf writeRelease(ByteBuf out, int kind, byte[] callId) {
        return out.writeShort(kind).writeBytes(callId).writeByte(0);
    }
}
