package io.crosspatch.gateway.leg.dfsi;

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
import io.crosspatch.gateway.patch.LegCounters;
import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The control and voice sockets of a {@link Host}. Only the station's host may send to them. */
final class DfsiLeg implements Leg {
    /** AF41. */
    private static final int CONTROL_DSCP = 34;

    private final LegCounters counters;
    private final UdpSocket controlSocket;
    private final UdpSocket voiceSocket;
    private final Peer station;
    private final Host host;
    private @Nullable InetSocketAddress voiceTarget;

    DfsiLeg(LegContext context) throws IOException {
        Settings settings = context.settings();
        InetSocketAddress listen = DfsiKeys.controlAddress(settings);
        counters = context.counters();
        controlSocket = context.openUdp(new UdpOptions(listen, CONTROL_DSCP), this::receiveControl);
        try {
            voiceSocket = context.openUdp(
                    new UdpOptions(DfsiKeys.voiceAddress(settings), settings.get(LegKeys.DSCP)), this::receiveVoice);
        } catch (IOException e) {
            controlSocket.close();
            throw e;
        }
        station = context.resolver().follow(settings.get(DfsiKeys.PEER), listen.getAddress());
        Host.Wiring wiring = new Host.Wiring(
                new UdpSink(controlSocket, station::address),
                new UdpSink(voiceSocket, () -> voiceTarget),
                voiceSocket.localAddress().getPort());
        host = new Host(settings, context.leg(), ThreadLocalRandom.current(), wiring);
    }

    private void receiveControl(ByteBuf datagram, InetSocketAddress source) {
        if (admits(source)) {
            boolean wasUp = host.link().up();
            host.receiveControl(datagram);
            if (!wasUp && host.link().up()) {
                voiceTarget = new InetSocketAddress(source.getAddress(), host.stationVoicePort());
            }
        }
    }

    private void receiveVoice(ByteBuf datagram, InetSocketAddress source) {
        if (admits(source)) {
            host.receiveVoice(datagram);
        }
    }

    private boolean admits(InetSocketAddress source) {
        if (station.isAt(source.getAddress())) {
            return true;
        }
        counters.drop(Drop.STRANGER);
        return false;
    }

    @Override
    public Link link() {
        return host.link().unlessUnknown(station);
    }

    @Override
    public void close() {
        host.close();
        station.close();
        voiceSocket.close();
        controlSocket.close();
    }
}
