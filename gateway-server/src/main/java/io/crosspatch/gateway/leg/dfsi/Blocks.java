package io.crosspatch.gateway.leg.dfsi;

import static io.crosspatch.gateway.leg.p25.Superframe.IMBE_BYTES;

import io.crosspatch.gateway.leg.p25.Header;
import io.crosspatch.gateway.leg.p25.Superframe;
import io.netty.buffer.ByteBuf;

/** The layout of the voice service's RTP payload: a control octet, the type of every block, and then the blocks. */
final class Blocks {
    static final int PAYLOAD_TYPE = 100;
    static final int COMPACT = 0x40;
    static final int COUNT_MASK = 0x3F;

    static final int ANALOGUE = 0x00;
    static final int VOICE = 0x80;
    static final int HEADER_1 = 0x86;
    static final int HEADER_2 = 0x87;
    static final int START = 0x89;
    static final int END = 0x8A;
    static final int VOTER_REPORT = 0x8C;
    static final int START_ACKNOWLEDGED = 0x8E;

    /** The frame type with which the first half of a header begins; the second has the next. */
    static final int HEADER_FRAME_TYPE = 0x60;

    static final int HEADER_STATUS_BYTES = 3;
    static final int IMBE_OFFSET = 1;
    static final int ERRORS_OFFSET = IMBE_OFFSET + IMBE_BYTES;
    static final int PIECE_OFFSET = ERRORS_OFFSET + 2;

    /** The length of a block that cannot be stepped over. */
    static final int UNKNOWN = -1;

    private static final int START_BYTES = 3;
    private static final int VOTER_REPORT_BYTES = 2;
    private static final int ANALOGUE_BYTES = 160;

    private Blocks() {}

    /** The length of the block at this offset. The payload does not give it. */
    static int length(int type, ByteBuf packet, int offset, int end) {
        return switch (type) {
            case VOICE -> offset < end ? voiceLength(packet.getUnsignedByte(offset)) : UNKNOWN;
            case HEADER_1, HEADER_2 -> 1 + Header.HALF_SYMBOLS + HEADER_STATUS_BYTES;
            case START -> START_BYTES;
            case END, START_ACKNOWLEDGED -> 0;
            case VOTER_REPORT -> VOTER_REPORT_BYTES;
            case ANALOGUE -> ANALOGUE_BYTES;
            default -> UNKNOWN;
        };
    }

    private static int voiceLength(int frameType) {
        return Superframe.isVoice(frameType) ? PIECE_OFFSET + trailerBytes(Superframe.slotOf(frameType)) : UNKNOWN;
    }

    /** Three bytes of signalling or two of low-speed data, and then their status. */
    static int trailerBytes(int slot) {
        if (Superframe.hasPiece(slot)) {
            return 4;
        }
        return Superframe.endsLdu(slot) ? 3 : 0;
    }
}
