package io.crosspatch.gateway.leg;

import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.net.UdpSocket;
import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sends from a socket to wherever the target is at the time. */
public record UdpSink(UdpSocket socket, Supplier<@Nullable InetSocketAddress> target) implements PacketSink {
    @Override
    public ByteBuf newPacket() {
        return socket.newDatagram();
    }

    @Override
    public void send(ByteBuf packet) {
        socket.send(packet, target.get());
    }
}
