package io.crosspatch.rtp.payload;

import io.netty.buffer.ByteBuf;

/** Any number of blocks of one size, with nothing around them. */
public record WholeBlockPayload(int blockBytes) implements PayloadFormat {
    @Override
    public boolean unpack(ByteBuf packet, int offset, int length, Blocks blocks) {
        if (length % blockBytes != 0) {
            return false;
        }
        for (int at = offset; at < offset + length; at += blockBytes) {
            if (!blocks.hasRoomFor(blockBytes)) {
                return false;
            }
            packet.getBytes(at, blocks.bytes(), blocks.add(blockBytes, false), blockBytes);
        }
        return true;
    }

    @Override
    public void pack(Blocks blocks, ByteBuf packet) {
        packet.writeBytes(blocks.bytes(), 0, blocks.size());
    }
}
