package io.crosspatch.rtp;

import io.netty.buffer.ByteBuf;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;

/** Writes and reads the RTCP (RFC 3550 §6) of a stream between two parties. */
public final class RtcpSession {
    private static final int SENDER_REPORT = 200;
    private static final int RECEIVER_REPORT = 201;
    private static final int SOURCE_DESCRIPTION = 202;
    private static final int GOODBYE = 203;
    private static final int FIRST_MUXED_TYPE = 192;
    private static final int LAST_MUXED_TYPE = 223;

    private static final int WORD_BYTES = 4;
    private static final int COUNT_MASK = 0x1F;
    private static final int HEADER_AND_SSRC_BYTES = 8;
    private static final int SENDER_INFO_BYTES = 20;
    private static final int REPORT_BLOCK_BYTES = 24;
    private static final int CNAME_ITEM = 1;
    private static final int MAX_CUMULATIVE_LOSS = 0x7FFFFF;
    private static final long NTP_SECONDS_AT_1970 = 2_208_988_800L;
    private static final long NANOS_PER_SECOND = TimeUnit.SECONDS.toNanos(1);

    private final RtpSource source;
    private final SequenceTracker sequence;
    private final Timeline timeline;
    private final byte[] canonicalName;

    private int packetsSentAtLastReport;
    private long restartsAtLastReport;
    private long expectedAtLastReport;
    private long receivedAtLastReport;
    private int lastSenderReport;
    private long lastSenderReportNanos;
    private boolean peerLeft;

    public RtcpSession(RtpSource source, SequenceTracker sequence, Timeline timeline) {
        this.source = source;
        this.sequence = sequence;
        this.timeline = timeline;
        // RFC 7022: a name that says nothing about the host.
        canonicalName = ("crosspatch-" + Integer.toHexString(source.ssrc())).getBytes(StandardCharsets.US_ASCII);
    }

    /** Tells RTCP from RTP on a shared port (RFC 5761 §4). */
    public static boolean isRtcp(ByteBuf datagram) {
        if (datagram.readableBytes() < 2) {
            return false;
        }
        int type = datagram.getUnsignedByte(datagram.readerIndex() + 1);
        return type >= FIRST_MUXED_TYPE && type <= LAST_MUXED_TYPE;
    }

    /** Writes a compound packet: a sender report if we have sent since the last one, else a receiver report. */
    public void writeReport(ByteBuf out, long nowNanos, long unixMillis) {
        if (sequence.restarts() != restartsAtLastReport) {
            restartsAtLastReport = sequence.restarts();
            expectedAtLastReport = 0;
            receivedAtLastReport = 0;
        }
        boolean sent = source.packetsSent() != packetsSentAtLastReport;
        boolean heard = sequence.received() != receivedAtLastReport;
        packetsSentAtLastReport = source.packetsSent();

        int start = begin(out, sent ? SENDER_REPORT : RECEIVER_REPORT, heard ? 1 : 0);
        if (sent) {
            writeSenderInfo(out, nowNanos, unixMillis);
        }
        if (heard) {
            writeReportBlock(out, nowNanos);
        }
        finish(out, start);

        start = begin(out, SOURCE_DESCRIPTION, 1);
        out.writeByte(CNAME_ITEM).writeByte(canonicalName.length).writeBytes(canonicalName);
        out.writeZero(WORD_BYTES - (out.writerIndex() - start) % WORD_BYTES);
        finish(out, start);
    }

    /** Appends a goodbye to a report. */
    public void writeGoodbye(ByteBuf out) {
        finish(out, begin(out, GOODBYE, 1));
    }

    private int begin(ByteBuf out, int type, int count) {
        int start = out.writerIndex();
        out.writeByte(RtpHeader.VERSION_BITS | count)
                .writeByte(type)
                .writeShort(0)
                .writeInt(source.ssrc());
        return start;
    }

    private static void finish(ByteBuf out, int start) {
        out.setShort(start + 2, (out.writerIndex() - start) / WORD_BYTES - 1);
    }

    private void writeSenderInfo(ByteBuf out, long nowNanos, long unixMillis) {
        out.writeInt((int) (unixMillis / 1000 + NTP_SECONDS_AT_1970))
                .writeInt((int) (((unixMillis % 1000) << Integer.SIZE) / 1000))
                .writeInt(source.timestampAt(nowNanos))
                .writeInt(source.packetsSent())
                .writeInt(source.payloadBytesSent());
    }

    /** RFC 3550 §6.4.1 and §A.3. */
    private void writeReportBlock(ByteBuf out, long nowNanos) {
        long expected = sequence.expected() - expectedAtLastReport;
        long lost = expected - (sequence.received() - receivedAtLastReport);
        expectedAtLastReport = sequence.expected();
        receivedAtLastReport = sequence.received();
        long sinceSenderReport = lastSenderReport == 0 ? 0 : nowNanos - lastSenderReportNanos;
        out.writeInt(sequence.ssrc())
                .writeByte(lost <= 0 ? 0 : (int) (lost * 256 / expected))
                .writeMedium((int) Math.min(sequence.expected() - sequence.received(), MAX_CUMULATIVE_LOSS))
                .writeInt((int) sequence.highestSequence())
                .writeInt(timeline.jitterSamples())
                .writeInt(lastSenderReport)
                .writeInt((int) (sinceSenderReport * 65536.0 / NANOS_PER_SECOND));
    }

    /** Reads a compound packet; false means that it is malformed. */
    public boolean read(ByteBuf datagram, long nowNanos) {
        peerLeft = false;
        int at = datagram.readerIndex();
        int end = datagram.writerIndex();
        do {
            if (end - at < WORD_BYTES || (datagram.getByte(at) & RtpHeader.VERSION_MASK) != RtpHeader.VERSION_BITS) {
                return false;
            }
            int length = (datagram.getUnsignedShort(at + 2) + 1) * WORD_BYTES;
            if (length > end - at || !readPacket(datagram, at, length, nowNanos)) {
                return false;
            }
            at += length;
        } while (at < end);
        return true;
    }

    private boolean readPacket(ByteBuf in, int at, int length, long nowNanos) {
        int count = in.getByte(at) & COUNT_MASK;
        int type = in.getUnsignedByte(at + 1);
        if (type == GOODBYE) {
            peerLeft |= count > 0 && length >= HEADER_AND_SSRC_BYTES && sequence.follows(in.getInt(at + WORD_BYTES));
        }
        if (type != SENDER_REPORT && type != RECEIVER_REPORT) {
            return true;
        }
        int blocks = HEADER_AND_SSRC_BYTES + (type == SENDER_REPORT ? SENDER_INFO_BYTES : 0);
        if (blocks + count * REPORT_BLOCK_BYTES > length) {
            return false;
        }
        if (type == SENDER_REPORT) {
            // The middle 32 bits of its NTP time.
            lastSenderReport = in.getInt(at + HEADER_AND_SSRC_BYTES + 2);
            lastSenderReportNanos = nowNanos;
        }
        return true;
    }

    /** Whether the packet just read was a goodbye from the stream that we follow. */
    public boolean peerLeft() {
        return peerLeft;
    }
}
