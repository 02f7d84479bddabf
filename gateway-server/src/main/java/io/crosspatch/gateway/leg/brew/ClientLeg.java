package io.crosspatch.gateway.leg.brew;

import io.crosspatch.gateway.leg.Leg;
import io.crosspatch.gateway.leg.LegContext;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.net.Peer;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.SocketChannel;

/** The sockets of a {@link BrewClient}, on the patch's own loop. */
final class ClientLeg implements Leg {
    private final Peer peer;
    private final BrewClient client;

    ClientLeg(LegContext context) {
        Bootstrap bootstrap = new Bootstrap()
                .group(context.loop().eventLoop())
                .channel(context.loop().transport().socketChannel())
                .disableResolver()
                .option(
                        ChannelOption.IP_TOS,
                        Channels.trafficClass(context.settings().get(LegKeys.DSCP)))
                .handler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        // Each step of the login adds its own handlers, once it is connected.
                    }
                });
        peer = context.resolver().follow(context.settings().get(BrewKeys.PEER));
        client = new BrewClient(context.settings(), context.leg(), peer::address, bootstrap::connect);
    }

    @Override
    public Link link() {
        return client.link().unlessUnknown(peer);
    }

    @Override
    public void close() {
        client.close();
        peer.close();
    }
}
