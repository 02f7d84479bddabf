package io.crosspatch.rtp;

import io.netty.buffer.ByteBuf;

/** Sends keypad digits as telephone events (RFC 4733 §2.5.1), one after another, a packet every 20 ms. */
public final class DigitWriter {
    public static final long PACKET_NANOS = 20_000_000;

    private static final int MAX_QUEUED_DIGITS = 32;
    private static final int PACKET_SAMPLES = (int) RtpClock.samples(PACKET_NANOS);
    /** A tone of 100 ms, whose last packet is sent three times. */
    private static final int TONE_PACKETS = 5;

    private static final int PACKETS_PER_DIGIT = TONE_PACKETS + 2;
    private static final int END_BIT = 0x80;
    private static final int VOLUME_MINUS_DBM0 = 10;

    private final RtpSource source;
    private final byte[] events = new byte[MAX_QUEUED_DIGITS];
    private int first;
    private int queued;
    private int packetsWritten;
    private int timestamp;

    public DigitWriter(RtpSource source) {
        this.source = source;
    }

    /** Queues a digit; false if it is none, or the queue is full. */
    public boolean offer(char digit) {
        int event = DigitReader.DIGITS.indexOf(digit);
        if (event < 0 || queued == MAX_QUEUED_DIGITS) {
            return false;
        }
        events[(first + queued++) % MAX_QUEUED_DIGITS] = (byte) event;
        return true;
    }

    public boolean hasPacket() {
        return queued > 0;
    }

    public void writePacket(ByteBuf packet, int payloadType, long nowNanos) {
        boolean starts = packetsWritten++ == 0;
        if (starts) {
            timestamp = source.timestampAt(nowNanos);
        }
        source.writeHeader(packet, starts, payloadType, timestamp);
        packet.writeByte(events[first])
                .writeByte((packetsWritten >= TONE_PACKETS ? END_BIT : 0) | VOLUME_MINUS_DBM0)
                .writeShort(Math.min(packetsWritten, TONE_PACKETS) * PACKET_SAMPLES);
        if (packetsWritten == PACKETS_PER_DIGIT) {
            packetsWritten = 0;
            first = (first + 1) % MAX_QUEUED_DIGITS;
            queued--;
        }
    }
}
