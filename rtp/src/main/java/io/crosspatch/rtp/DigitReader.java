package io.crosspatch.rtp;

import io.netty.buffer.ByteBuf;

/**
 * Finds keypad digits in telephone events (RFC 4733). All packets of a digit share one timestamp, so it is reported at
 * the first that arrives, and no end packet is needed.
 */
public final class DigitReader {
    /** The digits in the order of their event codes (§3.2). */
    public static final String DIGITS = "0123456789*#ABCD";

    public static final int PAYLOAD_BYTES = 4;
    /** The packet repeats a known digit, or is some other event. */
    public static final char NONE = 0;

    /** A key held longer goes on under a new timestamp, this much later (§2.5.1.3). */
    private static final int MAX_SEGMENT_SAMPLES = 0xFFFF;

    private static final int MAX_REORDER_SAMPLES = 2000 * RtpClock.SAMPLES_PER_MILLI;

    /** After this long, even the same timestamp is a new digit, as from a sender that replays a recording. */
    private static final long MEMORY_NANOS = RtpClock.nanos(MAX_REORDER_SAMPLES);

    private boolean started;
    private long lastNanos;
    private int ssrc;
    private int timestamp;
    private int event;

    /** Returns the digit that this packet, of at least {@link #PAYLOAD_BYTES}, begins, or {@link #NONE}. */
    public char read(RtpHeader header, ByteBuf packet, long nowNanos) {
        int newEvent = packet.getUnsignedByte(header.payloadOffset());
        boolean sameSource = started && header.ssrc() == ssrc && nowNanos - lastNanos < MEMORY_NANOS;
        lastNanos = nowNanos;
        int later = header.timestamp() - timestamp;
        if (sameSource && later <= 0 && later > -MAX_REORDER_SAMPLES) {
            return NONE;
        }
        boolean stillHeld = sameSource && later == MAX_SEGMENT_SAMPLES && newEvent == event;
        started = true;
        ssrc = header.ssrc();
        timestamp = header.timestamp();
        event = newEvent;
        return stillHeld || event >= DIGITS.length() ? NONE : DIGITS.charAt(event);
    }
}
