package io.crosspatch.rtp;

import io.netty.buffer.ByteBuf;
import java.util.random.RandomGenerator;

/** One outgoing stream: its SSRC, its sequence numbers, and a timestamp that keeps to real time across pauses. */
public final class RtpSource {
    private final int ssrc;
    private final int timestampOrigin;
    private final long originNanos;
    private int sequenceNumber;
    /** Samples from the origin to the next speech packet. */
    private long position;

    private boolean startsSpurt = true;
    private int packetsSent;
    private int payloadBytesSent;

    /** Starts at random values, as RFC 3550 §5.1 asks. */
    public RtpSource(RandomGenerator random, long nowNanos) {
        ssrc = random.nextInt();
        sequenceNumber = random.nextInt();
        timestampOrigin = random.nextInt();
        originNanos = nowNanos;
    }

    public int ssrc() {
        return ssrc;
    }

    /** Makes the next speech packet the first of a talk spurt. */
    public void startSpurt() {
        startsSpurt = true;
    }

    /** Writes the header of a packet that will hold this many samples. */
    public void writeSpeechHeader(ByteBuf packet, int payloadType, int samples, long nowNanos) {
        if (startsSpurt) {
            position = Math.max(position, RtpClock.samples(nowNanos - originNanos));
        }
        writeHeader(packet, startsSpurt, payloadType, timestampOrigin + (int) position);
        startsSpurt = false;
        position += samples;
    }

    /** Writes the header of a packet that is not speech, and so has a timestamp of its own. */
    public void writeHeader(ByteBuf packet, boolean marker, int payloadType, int timestamp) {
        packet.writeByte(RtpHeader.VERSION_BITS)
                .writeByte(marker ? RtpHeader.MARKER_BIT | payloadType : payloadType)
                .writeShort(sequenceNumber++)
                .writeInt(timestamp)
                .writeInt(ssrc);
    }

    /** Counts a finished packet for sender reports. */
    public void count(ByteBuf packet) {
        packetsSent++;
        payloadBytesSent += packet.readableBytes() - RtpHeader.FIXED_BYTES;
    }

    /** The timestamp that stands for this instant. */
    public int timestampAt(long nowNanos) {
        return timestampOrigin + (int) RtpClock.samples(nowNanos - originNanos);
    }

    int packetsSent() {
        return packetsSent;
    }

    int payloadBytesSent() {
        return payloadBytesSent;
    }
}
