package io.crosspatch.gateway.leg.mmdvm;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Leg;
import io.crosspatch.gateway.leg.LegContext;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.leg.RadioKeys;
import io.crosspatch.gateway.leg.UdpSink;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.net.Peer;
import io.crosspatch.gateway.net.UdpOptions;
import io.crosspatch.gateway.net.UdpSocket;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.net.InetSocketAddress;

/** The socket of a {@link ReflectorClient}. Only the reflector's own address and port may send to it. */
final class ClientLeg implements Leg {
    private final LegCounters counters;
    private final UdpSocket socket;
    private final Peer peer;
    private final ReflectorClient client;

    ClientLeg(LegContext context) throws IOException {
        Settings settings = context.settings();
        HostPort name = settings.get(MmdvmKeys.PEER);
        InetSocketAddress listen = settings.find(MmdvmKeys.LISTEN).orElseGet(() -> RadioKeys.freePortTowards(name));
        counters = context.counters();
        socket = context.openUdp(new UdpOptions(listen, settings.get(LegKeys.DSCP)), this::receive);
        peer = context.resolver().follow(name, listen.getAddress());
        client = new ReflectorClient(settings, context.leg(), new UdpSink(socket, peer::address));
    }

    private void receive(ByteBuf datagram, InetSocketAddress source) {
        if (peer.isAt(source.getAddress()) && source.getPort() == peer.name().port()) {
            client.receive(datagram);
        } else {
            counters.drop(Drop.STRANGER);
        }
    }

    @Override
    public Link link() {
        return client.link().unlessUnknown(peer);
    }

    @Override
    public void close() {
        client.close();
        peer.close();
        socket.close();
    }
}
