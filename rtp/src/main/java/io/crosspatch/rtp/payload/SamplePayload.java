package io.crosspatch.rtp.payload;

import io.netty.buffer.ByteBuf;

/** Any number of samples (RFC 3551 §4.3), read as one block. Wide samples are big-endian on the wire only. */
public record SamplePayload(int bytesPerSample) implements PayloadFormat {
    @Override
    public boolean unpack(ByteBuf packet, int offset, int length, Blocks blocks) {
        if (length % bytesPerSample != 0 || !blocks.hasRoomFor(length)) {
            return false;
        }
        int start = blocks.add(length, false);
        packet.getBytes(offset, blocks.bytes(), start, length);
        if (bytesPerSample == Short.BYTES) {
            swapPairs(blocks.bytes(), start, start + length);
        }
        return true;
    }

    @Override
    public void pack(Blocks blocks, ByteBuf packet) {
        int start = packet.writerIndex();
        packet.writeBytes(blocks.bytes(), 0, blocks.size());
        if (bytesPerSample == Short.BYTES) {
            for (int at = start; at < packet.writerIndex(); at += Short.BYTES) {
                packet.setShort(at, packet.getShortLE(at));
            }
        }
    }

    private static void swapPairs(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at += Short.BYTES) {
            byte first = bytes[at];
            bytes[at] = bytes[at + 1];
            bytes[at + 1] = first;
        }
    }
}
