package io.crosspatch.gateway.leg.rtp;

import io.netty.buffer.ByteBuf;

/** Where the packets of a stream go. */
public interface PacketSink {
    /** An empty buffer, to be filled and sent at once. */
    ByteBuf newPacket();

    void send(ByteBuf packet);
}
