package io.crosspatch.gateway.net;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;

/** The buffers that all sockets of one loop share, as it handles one datagram at a time in each direction. */
final class DatagramBuffers {
    /** One byte more than allowed, to show that a datagram was too long. */
    final ByteBuffer kernel = ByteBuffer.allocateDirect(UdpSocket.MAX_DATAGRAM_BYTES + 1);

    final ByteBuf received = Unpooled.wrappedBuffer(new byte[UdpSocket.MAX_DATAGRAM_BYTES]);
    final ByteBuf toSend = Unpooled.wrappedBuffer(new byte[UdpSocket.MAX_DATAGRAM_BYTES]);
}
