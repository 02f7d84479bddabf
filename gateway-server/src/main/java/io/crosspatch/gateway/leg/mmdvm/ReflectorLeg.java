package io.crosspatch.gateway.leg.mmdvm;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Leg;
import io.crosspatch.gateway.leg.LegContext;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.leg.UdpSink;
import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.net.UdpOptions;
import io.crosspatch.gateway.net.UdpSocket;
import java.io.IOException;
import java.net.InetSocketAddress;

/** The socket of a {@link Reflector}. */
final class ReflectorLeg implements Leg {
    private final Reflector reflector;
    private final UdpSocket socket;

    ReflectorLeg(LegContext context) throws IOException {
        Settings settings = context.settings();
        reflector = new Reflector(settings, context.leg(), this::sinkFor);
        socket = context.openUdp(
                new UdpOptions(settings.get(MmdvmKeys.LISTEN), settings.get(LegKeys.DSCP)), reflector::receive);
    }

    private PacketSink sinkFor(InetSocketAddress client) {
        return new UdpSink(socket, () -> client);
    }

    @Override
    public Link link() {
        return reflector.link();
    }

    @Override
    public void close() {
        reflector.close();
        socket.close();
    }
}
