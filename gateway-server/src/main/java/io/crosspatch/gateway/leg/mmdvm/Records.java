package io.crosspatch.gateway.leg.mmdvm;

import static io.crosspatch.gateway.leg.p25.Superframe.IMBE_BYTES;
import static io.crosspatch.gateway.leg.p25.Superframe.LDU_FRAMES;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.crosspatch.gateway.leg.p25.Superframe;
import io.netty.buffer.ByteBuf;
import java.util.HexFormat;

/** The layouts of the protocol's records. Each is one datagram, and begins with its type. */
final class Records {
    static final int POLL = 0xF0;
    static final int UNLINK = 0xF1;
    static final int END = 0x80;
    static final int CALLSIGN_BYTES = 10;
    static final int END_BYTES = 17;

    private static final int PIECE_OFFSET = 1;

    /** The bytes round the IMBE frame are leftovers of the V.24 station link, and are ignored on receipt. */
    private static final class Layout {
        final byte[] before;
        final byte[] after;

        Layout(String before, String after) {
            this.before = HexFormat.of().parseHex(before);
            this.after = HexFormat.of().parseHex(after);
        }
    }

    private static final Layout FIRST = new Layout("02020c0b1264000080", "00");
    private static final Layout SECOND = new Layout("", "0002");
    private static final Layout WITH_PIECE = new Layout("00000000", "02");
    private static final Layout LAST = new Layout("000002", "00");

    private Records() {}

    private static Layout layout(int slot) {
        return switch (slot % LDU_FRAMES) {
            case 0 -> FIRST;
            case 1 -> SECOND;
            case LDU_FRAMES - 1 -> LAST;
            default -> WITH_PIECE;
        };
    }

    /** The type, or -1 for an empty datagram. */
    static int type(ByteBuf record) {
        return record.isReadable() ? record.getUnsignedByte(record.readerIndex()) : -1;
    }

    static int imbeOffset(int slot) {
        return 1 + layout(slot).before.length;
    }

    static int voiceBytes(int slot) {
        return imbeOffset(slot) + IMBE_BYTES + layout(slot).after.length;
    }

    static int piece(ByteBuf record) {
        return record.getUnsignedMedium(record.readerIndex() + PIECE_OFFSET);
    }

    /** Whether this is a whole {@link #POLL} or {@link #UNLINK}, as the type says. */
    static boolean isLinking(ByteBuf record, int type) {
        return type(record) == type && record.readableBytes() == 1 + CALLSIGN_BYTES;
    }

    /** The callsign of a poll, fit for a log. */
    static String callsign(ByteBuf record) {
        return record.toString(record.readerIndex() + 1, CALLSIGN_BYTES, US_ASCII)
                .replaceAll("[^ -~]", " ")
                .strip();
    }

    static ByteBuf writeLinking(ByteBuf out, int type, String callsign) {
        out.writeByte(type);
        for (int i = 0; i < CALLSIGN_BYTES; i++) {
            out.writeByte(i < callsign.length() ? callsign.charAt(i) : ' ');
        }
        return out;
    }

    static ByteBuf writeVoice(ByteBuf out, int slot, byte[] imbe, int piece) {
        int start = out.writerIndex();
        out.writeByte(Superframe.typeOf(slot))
                .writeBytes(layout(slot).before)
                .writeBytes(imbe, 0, IMBE_BYTES)
                .writeBytes(layout(slot).after);
        return Superframe.hasPiece(slot) ? out.setMedium(start + PIECE_OFFSET, piece) : out;
    }

    static ByteBuf writeEnd(ByteBuf out) {
        return out.writeByte(END).writeZero(END_BYTES - 1);
    }
}
