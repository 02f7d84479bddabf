package io.crosspatch.gateway.leg.rtp;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Leg;
import io.crosspatch.gateway.leg.LegContext;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.net.Gate;
import io.crosspatch.gateway.net.Peer;
import io.crosspatch.gateway.net.UdpOptions;
import io.crosspatch.gateway.net.UdpSocket;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.rtp.RtpHeader;
import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The sockets of a plain RTP leg: who may send to it, and where it sends. */
final class RtpLeg implements Leg {
    private final LegContext context;
    private final boolean latches;
    private final boolean multicast;
    private final UdpSocket socket;
    private final @Nullable UdpSocket rtcpSocket;
    private final @Nullable Peer peer;
    private final Gate gate;
    private final Latch latch = new Latch();
    private final Latch rtcpLatch = new Latch();
    private final RtpHeader header = new RtpHeader();
    private final RtpEndpoint endpoint;
    private final @Nullable RtcpReporter reporter;

    RtpLeg(LegContext context) throws IOException {
        this.context = context;
        Settings settings = context.settings();
        UdpOptions options = RtpKeys.socket(settings);
        RtpKeys.Rtcp rtcp = settings.get(RtpKeys.RTCP);
        latches = settings.get(RtpKeys.LATCH);
        multicast = options.listen().getAddress().isMulticastAddress();
        socket = context.openUdp(options, this::receive);
        try {
            InetSocketAddress above = RtpKeys.portAbove(socket.localAddress());
            rtcpSocket = rtcp == RtpKeys.Rtcp.PORT
                    ? context.openUdp(new UdpOptions(above, options.dscp(), options.multicast()), this::receiveRtcp)
                    : null;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
        peer = settings.find(RtpKeys.PEER)
                .map(name -> context.resolver().follow(name, options.listen().getAddress()))
                .orElse(null);
        gate = new Gate(peer, settings.get(RtpKeys.ALLOW));
        endpoint = new RtpEndpoint(settings, context.leg(), ThreadLocalRandom.current(), new RtpSink());
        endpoint.participant().setListening(peer != null);
        PacketSink rtcpSink = rtcpSocket != null ? new RtcpSink(rtcpSocket) : new RtpSink();
        reporter = rtcp == RtpKeys.Rtcp.OFF ? null : new RtcpReporter(endpoint.rtcp(), context.scheduler(), rtcpSink);
    }

    private void receive(ByteBuf datagram, InetSocketAddress source) {
        // A group hands its members their own packets too, which is no fault.
        if (multicast && header.tryWrap(datagram) && endpoint.sendsStream(header.ssrc())) {
            return;
        }
        if (admits(source) && endpoint.receive(datagram) && latches) {
            boolean hadNowhereToSend = peer == null && latch.or(null) == null;
            latch.learn(source, context.scheduler().nanoTime());
            if (hadNowhereToSend) {
                endpoint.participant().setListening(true);
            }
        }
    }

    private void receiveRtcp(ByteBuf datagram, InetSocketAddress source) {
        if (admits(source) && endpoint.receiveRtcp(datagram) && latches) {
            rtcpLatch.learn(source, context.scheduler().nanoTime());
        }
    }

    private boolean admits(InetSocketAddress source) {
        if (gate.admits(source.getAddress())
                && latch.admits(source, context.scheduler().nanoTime())) {
            return true;
        }
        context.counters().drop(Drop.STRANGER);
        return false;
    }

    private @Nullable InetSocketAddress target() {
        return latch.or(peer == null ? null : peer.address());
    }

    @Override
    public Link link() {
        return peer == null ? Link.UP : Link.UP.unlessUnknown(peer);
    }

    @Override
    public void close() {
        endpoint.leave();
        if (reporter != null) {
            reporter.stop();
        }
        if (peer != null) {
            peer.close();
        }
        if (rtcpSocket != null) {
            rtcpSocket.close();
        }
        socket.close();
    }

    private final class RtpSink implements PacketSink {
        @Override
        public ByteBuf newPacket() {
            return socket.newDatagram();
        }

        @Override
        public void send(ByteBuf packet) {
            if (peer != null || target() != null) {
                socket.send(packet, target());
            }
        }
    }

    /** RTCP on its own port goes to the port above the peer's (RFC 3550 §11). */
    private final class RtcpSink implements PacketSink {
        private final UdpSocket ownSocket;
        private @Nullable InetSocketAddress rtpTarget;
        private @Nullable InetSocketAddress rtcpTarget;

        RtcpSink(UdpSocket ownSocket) {
            this.ownSocket = ownSocket;
        }

        @Override
        public ByteBuf newPacket() {
            return ownSocket.newDatagram();
        }

        @Override
        public void send(ByteBuf packet) {
            InetSocketAddress target = target();
            if (target == null) {
                return;
            }
            if (!target.equals(rtpTarget)) {
                rtpTarget = target;
                rtcpTarget = RtpKeys.portAbove(target);
            }
            ownSocket.send(packet, rtcpLatch.or(rtcpTarget));
        }
    }
}
