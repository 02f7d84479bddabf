package io.crosspatch.gateway.leg.usrp;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Leg;
import io.crosspatch.gateway.leg.LegContext;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.leg.UdpSink;
import io.crosspatch.gateway.net.Peer;
import io.crosspatch.gateway.net.UdpOptions;
import io.crosspatch.gateway.net.UdpSocket;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.Participant;
import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.net.InetSocketAddress;

/** The socket of a USRP leg. Only the peer's host may send to it. */
final class UsrpLeg implements Leg {
    private final LegContext context;
    private final UdpSocket socket;
    private final Peer peer;
    private final Participant participant;
    private final UsrpReader reader;

    UsrpLeg(LegContext context) throws IOException {
        this.context = context;
        Settings settings = context.settings();
        InetSocketAddress listen = settings.get(UsrpProtocol.LISTEN);
        socket = context.openUdp(new UdpOptions(listen, settings.get(LegKeys.DSCP)), this::receive);
        peer = context.resolver().follow(settings.get(UsrpProtocol.PEER), listen.getAddress());
        participant = context.leg().join(new UsrpEndpoint(settings, new UdpSink(socket, peer::address)));
        reader = new UsrpReader(participant.input(), context.counters());
    }

    private void receive(ByteBuf datagram, InetSocketAddress source) {
        if (peer.isAt(source.getAddress())) {
            reader.read(datagram, context.scheduler().nanoTime());
        } else {
            context.counters().drop(Drop.STRANGER);
        }
    }

    /** The protocol has no keep-alive, so there is no telling whether the peer is running. */
    @Override
    public Link link() {
        return Link.UP.unlessUnknown(peer);
    }

    @Override
    public void close() {
        participant.leave();
        peer.close();
        socket.close();
    }
}
