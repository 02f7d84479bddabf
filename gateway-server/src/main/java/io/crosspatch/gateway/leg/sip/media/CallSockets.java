package io.crosspatch.gateway.leg.sip.media;

import io.crosspatch.gateway.leg.LegContext;
import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.leg.sip.sdp.MediaPlan;
import io.crosspatch.gateway.leg.sip.sdp.SrtpKey;
import io.crosspatch.gateway.net.Gate;
import io.crosspatch.gateway.net.UdpOptions;
import io.crosspatch.gateway.net.UdpSocket;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.rtp.RtcpSession;
import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** The two ports of a call, with SRTP between them and its audio. */
final class CallSockets {
    /** Other programs, and plain RTP legs, may hold ports of the range. */
    private static final int MAX_BIND_TRIES = 32;

    private final LegContext context;
    private final PortPool pool;
    private final Gate allowed;
    private final FarEnd rtpEnd;
    private final FarEnd rtcpEnd;
    private final Pair pair;
    private final CallAudio audio;
    private @Nullable MediaPlan plan;
    private boolean muxed;
    private @Nullable Srtp sender;
    private @Nullable Srtp receiver;

    private record Pair(int port, UdpSocket rtp, UdpSocket rtcp) {}

    CallSockets(
            LegContext context, AudioRules rules, LegMedia.Shared shared, Media.Party party, Media.Listener listener)
            throws IOException {
        this.context = context;
        pool = shared.ports();
        allowed = new Gate(null, shared.allowed());
        rtpEnd = new FarEnd(rules.latch(), party.host());
        rtcpEnd = new FarEnd(rules.latch(), party.host());
        pair = bind(rules.dscp());
        audio = new CallAudio(context.leg(), rules, party, listener, new Sink(false), new Sink(true));
    }

    private Pair bind(int dscp) throws IOException {
        for (int tries = 1; ; tries++) {
            int port = pool.take();
            UdpSocket rtp = null;
            try {
                rtp = context.openUdp(
                        new UdpOptions(pool.address(port), dscp), (packet, from) -> receive(packet, from, rtpEnd));
                UdpSocket rtcp = context.openUdp(
                        new UdpOptions(pool.address(port + 1), dscp), (packet, from) -> receive(packet, from, rtcpEnd));
                return new Pair(port, rtp, rtcp);
            } catch (IOException e) {
                if (rtp != null) {
                    rtp.close();
                }
                pool.giveBack(port);
                if (tries == MAX_BIND_TRIES) {
                    throw e;
                }
            }
        }
    }

    int port() {
        return pair.port();
    }

    CallAudio audio() {
        return audio;
    }

    void apply(MediaPlan next) {
        plan = next;
        muxed = next.rtcp().equals(next.rtp());
        rtpEnd.describe(next.rtp());
        rtcpEnd.describe(next.rtcp());
        MediaPlan.Keys keys = next.keys();
        sender = keys == null ? null : keyed(sender, keys.ours(), true);
        receiver = keys == null ? null : keyed(receiver, keys.theirs(), false);
        audio.apply(next);
    }

    /** An unchanged key keeps its roll-over count, and its window against replays. */
    private Srtp keyed(@Nullable Srtp present, SrtpKey key, boolean sends) {
        return present != null && present.key().equals(key) ? present : new Srtp(key, sends, context.scheduler());
    }

    private void receive(ByteBuf datagram, InetSocketAddress source, FarEnd end) {
        // What comes before the answer is a ringing tone, and a peer with a zero address has put us on hold.
        if (plan == null || rtpEnd.target() == null) {
            return;
        }
        long now = context.scheduler().nanoTime();
        boolean onRtcpPort = end == rtcpEnd;
        boolean isRtcp = onRtcpPort || RtcpSession.isRtcp(datagram);
        if (!end.admits(source, allowed, now)) {
            context.counters().drop(Drop.STRANGER);
        } else if (receiver != null && !receiver.transform(datagram, isRtcp)) {
            context.counters().drop(Drop.MALFORMED);
        } else if ((isRtcp ? audio.receiveRtcp(datagram) : audio.receive(datagram)) && isRtcp == onRtcpPort) {
            end.heardFrom(source, now);
        }
    }

    void close() {
        audio.close();
        pair.rtp().close();
        pair.rtcp().close();
        pool.giveBack(pair.port());
    }

    private final class Sink implements PacketSink {
        private final boolean isRtcp;

        Sink(boolean isRtcp) {
            this.isRtcp = isRtcp;
        }

        @Override
        public ByteBuf newPacket() {
            return pair.rtp().newDatagram();
        }

        @Override
        public void send(ByteBuf packet) {
            boolean onRtcpPort = isRtcp && !muxed;
            InetSocketAddress target = (onRtcpPort ? rtcpEnd : rtpEnd).target();
            if (target == null) {
                return;
            }
            if (sender == null || sender.transform(packet, isRtcp)) {
                (onRtcpPort ? pair.rtcp() : pair.rtp()).send(packet, target);
            } else {
                context.counters().drop(Drop.SEND_FAILED);
            }
        }
    }
}
