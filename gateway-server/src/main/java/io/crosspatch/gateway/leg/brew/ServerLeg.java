package io.crosspatch.gateway.leg.brew;

import io.crosspatch.gateway.leg.Leg;
import io.crosspatch.gateway.leg.LegContext;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.net.HostPort;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.SocketChannel;
import java.io.IOException;
import java.net.InetSocketAddress;

/** The listening socket of a {@link BrewServer}, on the patch's own loop. */
@SuppressWarnings("FutureReturnValueIgnored") // A failure to close leaves nothing to do.
final class ServerLeg implements Leg {
    private final BrewServer server;
    private final Channel listener;

    ServerLeg(LegContext context) throws IOException {
        server = new BrewServer(context.settings(), context.leg());
        InetSocketAddress listen = context.settings().get(BrewKeys.LISTEN);
        listener = new ServerBootstrap()
                .group(context.loop().eventLoop())
                .channel(context.loop().transport().serverChannel())
                .childOption(
                        ChannelOption.IP_TOS,
                        Channels.trafficClass(context.settings().get(LegKeys.DSCP)))
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        server.accept(channel, channel.remoteAddress());
                    }
                })
                .register()
                .channel();
        // The bootstrap would bind on a later turn; the channel itself, asked on its loop, binds at once.
        ChannelFuture bound = listener.bind(listen);
        if (!bound.isSuccess()) {
            listener.close();
            throw new IOException(
                    "cannot listen on TCP " + HostPort.of(listen) + ": " + Channels.describe(bound.cause()),
                    bound.cause());
        }
    }

    @Override
    public Link link() {
        return server.link();
    }

    @Override
    public void close() {
        listener.close();
        server.close();
    }
}
