package io.crosspatch.gateway.testing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An RTP packet with a plain header, written and read without the code under test. */
@SuppressWarnings("ArrayRecordComponent")
public record RtpPacket(boolean marker, int payloadType, int sequence, int timestamp, int ssrc, byte[] payload) {
    public static RtpPacket parse(byte[] datagram) {
        ByteBuffer in = ByteBuffer.wrap(datagram);
        return new RtpPacket(
                datagram[1] < 0,
                datagram[1] & 0x7F,
                in.getChar(2),
                in.getInt(4),
                in.getInt(8),
                Arrays.copyOfRange(datagram, 12, datagram.length));
    }

    /** Cuts a file into the packets of one transmission; the list may be changed. */
    public static List<RtpPacket> stream(byte[] file, int payloadType, int packetBytes, int packetSamples) {
        List<RtpPacket> packets = new ArrayList<>();
        for (int n = 0; n * packetBytes < file.length; n++) {
            byte[] payload = Arrays.copyOfRange(file, n * packetBytes, Math.min(file.length, (n + 1) * packetBytes));
            packets.add(new RtpPacket(n == 0, payloadType, 1000 + n, 50_000 + n * packetSamples, 0x11223344, payload));
        }
        return packets;
    }

    public RtpPacket shifted(int bySequence, int byTimestamp, int bySsrc) {
        return new RtpPacket(
                marker, payloadType, sequence + bySequence, timestamp + byTimestamp, ssrc + bySsrc, payload);
    }

    public RtpPacket withMarker(boolean newMarker) {
        return new RtpPacket(newMarker, payloadType, sequence, timestamp, ssrc, payload);
    }

    public RtpPacket withPayload(byte[] newPayload) {
        return new RtpPacket(marker, payloadType, sequence, timestamp, ssrc, newPayload);
    }

    public byte[] bytes() {
        return ByteBuffer.allocate(12 + payload.length)
                .put((byte) 0x80)
                .put((byte) (marker ? 0x80 | payloadType : payloadType))
                .putShort((short) sequence)
                .putInt(timestamp)
                .putInt(ssrc)
                .put(payload)
                .array();
    }
}
