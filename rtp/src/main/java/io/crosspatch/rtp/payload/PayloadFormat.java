package io.crosspatch.rtp.payload;

import io.netty.buffer.ByteBuf;

/** How the payload of an RTP packet holds blocks. Implementations keep no state. */
public interface PayloadFormat {
    /** Adds the blocks of a payload that is not empty; false means that it is malformed. */
    boolean unpack(ByteBuf packet, int offset, int length, Blocks blocks);

    /** Appends the blocks as one payload. */
    void pack(Blocks blocks, ByteBuf packet);

    /** Whether a bad block is still known to be bad at the other end. */
    default boolean marksBadBlocks() {
        return false;
    }
}
