package io.crosspatch.gateway.leg.sip.transport;

import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.net.MediaLoop;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.nio.channels.spi.SelectorProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The bound ports. They are opened and closed from outside the SIP thread, and call back on it. */
@SuppressWarnings("FutureReturnValueIgnored") // A datagram that cannot be sent is as good as lost.
final class Listeners {
    private static final int RECEIVE_BUFFER_BYTES = 1 << 20;

    private final MediaLoop loop;
    private final BiConsumer<Flow, byte[]> onDatagram;
    private final BiConsumer<SipTransport, Channel> onConnection;
    private final List<Channel> channels = new ArrayList<>();
    private volatile @Nullable Channel udp;

    Listeners(MediaLoop loop, BiConsumer<Flow, byte[]> onDatagram, BiConsumer<SipTransport, Channel> onConnection) {
        this.loop = loop;
        this.onDatagram = onDatagram;
        this.onConnection = onConnection;
    }

    /** Binds every port, or none. */
    void open(Addresses addresses) throws IOException {
        try {
            udp = bound(SipTransport.UDP, addresses.listen(), datagrams(addresses.listen()));
            accept(SipTransport.TCP, addresses.listen());
            if (addresses.tlsListen() != null) {
                accept(SipTransport.TLS, addresses.tlsListen());
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    private ChannelFuture datagrams(InetSocketAddress address) {
        return new Bootstrap()
                .group(loop.eventLoop())
                .channelFactory(() -> new NioDatagramChannel(familyOf(address)))
                .option(ChannelOption.SO_RCVBUF, RECEIVE_BUFFER_BYTES)
                // One byte more than allowed, to show that a datagram was too long.
                .option(ChannelOption.RECVBUF_ALLOCATOR, new FixedRecvByteBufAllocator(Wire.MAX_MESSAGE_BYTES + 1))
                .handler(new SimpleChannelInboundHandler<DatagramPacket>() {
                    @Override
                    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
                        onDatagram.accept(
                                new Flow(SipTransport.UDP, packet.sender()), ByteBufUtil.getBytes(packet.content()));
                    }
                })
                .bind(address);
    }

    private void accept(SipTransport transport, InetSocketAddress address) throws IOException {
        ServerBootstrap server = new ServerBootstrap()
                .group(loop.eventLoop())
                .channelFactory(() -> new NioServerSocketChannel(SelectorProvider.provider(), familyOf(address)))
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        onConnection.accept(transport, channel);
                    }
                });
        bound(transport, address, server.bind(address));
    }

    private static SocketProtocolFamily familyOf(InetSocketAddress address) {
        return address.getAddress() instanceof Inet4Address ? SocketProtocolFamily.INET : SocketProtocolFamily.INET6;
    }

    private Channel bound(SipTransport transport, InetSocketAddress address, ChannelFuture binding) throws IOException {
        if (!binding.awaitUninterruptibly().isSuccess()) {
            throw new IOException(
                    "sip: cannot listen on " + transport + " " + HostPort.of(address) + ": "
                            + binding.cause().getMessage(),
                    binding.cause());
        }
        channels.add(binding.channel());
        return binding.channel();
    }

    /** On the SIP thread. */
    void sendDatagram(InetSocketAddress target, byte[] message) {
        Channel channel = udp;
        if (channel != null && channel.isWritable()) {
            channel.writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(message), target));
        }
    }

    void close() {
        udp = null;
        channels.forEach(channel -> channel.close().awaitUninterruptibly());
        channels.clear();
        loop.awaitTurn();
    }
}
