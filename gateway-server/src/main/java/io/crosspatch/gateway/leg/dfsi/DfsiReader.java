package io.crosspatch.gateway.leg.dfsi;

import static io.crosspatch.gateway.leg.p25.Superframe.IMBE_BYTES;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.leg.p25.CallReader;
import io.crosspatch.gateway.leg.p25.Header;
import io.crosspatch.gateway.leg.p25.Superframe;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.SpeechInput;
import io.crosspatch.rtp.RtpHeader;
import io.netty.buffer.ByteBuf;

/**
 * Turns the voice packets of one sender into speech input. It goes by frame types alone, as there are stations whose
 * RTP sequence numbers, timestamps and SSRC mean nothing. What it cannot use, it counts.
 */
final class DfsiReader {
    static final Format FORMAT = Superframe.IMBE;

    private static final int MUTE = 0x02;
    private static final int LOST = 0x01;

    private final LegCounters counters;
    private final CallReader call;
    private final RtpHeader rtp = new RtpHeader();
    private final Header header = new Header();
    private final Frame frame = new Frame(FORMAT.codec());

    private int headerHalves;
    private boolean hadStart;
    private boolean hadAcknowledgement;

    DfsiReader(SpeechInput input, LegCounters counters) {
        this.counters = counters;
        call = new CallReader(input, counters, CallReader.Parity.CHECKED);
    }

    /** Whether a datagram is RTP of the voice service, with known blocks that fill it exactly. */
    static boolean recognises(ByteBuf datagram) {
        RtpHeader rtp = new RtpHeader();
        if (!rtp.tryWrap(datagram) || rtp.payloadType() != Blocks.PAYLOAD_TYPE) {
            return false;
        }
        int count = blockCount(datagram, rtp);
        int end = rtp.payloadOffset() + rtp.payloadLength();
        int at = rtp.payloadOffset() + 1 + count;
        for (int i = 1; i <= count; i++) {
            int length = Blocks.length(datagram.getUnsignedByte(rtp.payloadOffset() + i), datagram, at, end);
            if (length == Blocks.UNKNOWN) {
                return false;
            }
            at += length;
        }
        return count > 0 && at == end;
    }

    /** The number of blocks, or 0 if not even their types are there. */
    private static int blockCount(ByteBuf datagram, RtpHeader rtp) {
        int control = rtp.payloadLength() == 0 ? 0 : datagram.getUnsignedByte(rtp.payloadOffset());
        int count = control & Blocks.COUNT_MASK;
        return (control & Blocks.COMPACT) != 0 && count < rtp.payloadLength() ? count : 0;
    }

    /** Reads a datagram without consuming it, and says whether it was a packet of the voice service. */
    boolean read(ByteBuf datagram, long nowNanos) {
        hadStart = false;
        hadAcknowledgement = false;
        if (!rtp.tryWrap(datagram)) {
            return drop(Drop.MALFORMED);
        }
        if (rtp.payloadType() != Blocks.PAYLOAD_TYPE) {
            return drop(Drop.PAYLOAD_TYPE);
        }
        int count = blockCount(datagram, rtp);
        if (count == 0) {
            return drop(Drop.MALFORMED);
        }
        int end = rtp.payloadOffset() + rtp.payloadLength();
        int at = rtp.payloadOffset() + 1 + count;
        for (int i = 1; i <= count; i++) {
            int type = datagram.getUnsignedByte(rtp.payloadOffset() + i);
            int length = Blocks.length(type, datagram, at, end);
            if (length == Blocks.UNKNOWN || at + length > end) {
                counters.drop(length == Blocks.UNKNOWN && type != Blocks.VOICE ? Drop.PAYLOAD_TYPE : Drop.MALFORMED);
                return i > 1;
            }
            readBlock(type, datagram, at, nowNanos);
            at += length;
        }
        // Beside voice, a start is only a repeat: some stations add one to every packet.
        if (hadStart && count == 1) {
            call.start(nowNanos);
        }
        return true;
    }

    private void readBlock(int type, ByteBuf datagram, int at, long nowNanos) {
        switch (type) {
            case Blocks.VOICE -> readVoice(datagram, at, nowNanos);
            case Blocks.HEADER_1, Blocks.HEADER_2 -> readHeader(type - Blocks.HEADER_1, datagram, at, nowNanos);
            case Blocks.START -> hadStart = true;
            case Blocks.START_ACKNOWLEDGED -> hadAcknowledgement = true;
            case Blocks.END -> {
                headerHalves = 0;
                call.end();
            }
            case Blocks.ANALOGUE -> counters.drop(Drop.PAYLOAD_TYPE);
            default -> {} // A voter's report says nothing about the call.
        }
    }

    private void readHeader(int half, ByteBuf datagram, int at, long nowNanos) {
        call.start(nowNanos);
        header.readHalf(half, datagram, at + 1);
        headerHalves |= 1 << half;
        if (headerHalves == 0b11) {
            headerHalves = 0;
            call.header(header);
        }
    }

    private void readVoice(ByteBuf datagram, int at, long nowNanos) {
        int slot = Superframe.slotOf(datagram.getUnsignedByte(at));
        datagram.getBytes(at + Blocks.IMBE_OFFSET, frame.bytes(), 0, IMBE_BYTES);
        frame.setGood(IMBE_BYTES);
        if ((datagram.getByte(at + Blocks.ERRORS_OFFSET) & (MUTE | LOST)) != 0) {
            frame.markDamaged();
        }
        int piece = Superframe.hasPiece(slot) ? datagram.getUnsignedMedium(at + Blocks.PIECE_OFFSET) : 0;
        call.voice(slot, frame, piece, nowNanos);
    }

    /** Whether the last packet held a start of stream, which must be acknowledged. */
    boolean hadStart() {
        return hadStart;
    }

    /** Whether it acknowledged our own start. */
    boolean hadAcknowledgement() {
        return hadAcknowledgement;
    }

    /** The connection is gone, and its call with it. */
    void endCall() {
        call.end();
    }

    private boolean drop(Drop why) {
        counters.drop(why);
        return false;
    }
}
