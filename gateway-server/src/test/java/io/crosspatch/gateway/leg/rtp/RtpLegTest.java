package io.crosspatch.gateway.leg.rtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.net.MediaLoop;
import io.crosspatch.gateway.net.Transport;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Wire;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who may send to a leg, and where it sends, on real loopback sockets. */
class RtpLegTest {
    private final byte[] frames = Clips.encode("imbe", Clips.speech(400));
    private final List<RtpPacket> packets = Wire.packets("imbe", frames);
    private final int a = Live.freePort();
    private final int b = Live.freePort();

    /** The delay lets a whole burst arrive before any of it is played, however busy the machine is. */
    private static Gateway start(String legA, String legB) throws IOException, ConfigException {
        String leg = "{name: %s, protocol: rtp, codec: imbe, playout-delay: 200ms, guard-time: 0, %s}";
        return Live.start("patches: [{name: p, hang-time: 0, legs: [%s, %s]}]"
                .formatted(leg.formatted("a", legA), leg.formatted("b", legB)));
    }

    private static LegCounters counters(Gateway gateway, String leg) {
        return Live.leg(gateway, leg).counters();
    }

    @Test
    void strangerIsNotPlayedAndGetsNothingBack() throws Exception {
        try (UdpParty peer = new UdpParty();
                UdpParty stranger = new UdpParty("127.0.0.2");
                UdpParty other = new UdpParty();
                Gateway gateway = start(
                        "listen: %d, peer: %d, latch: true".formatted(a, peer.port()),
                        "listen: %d, peer: %d".formatted(b, other.port()))) {
            stranger.send(a, packets);
            Live.await("all are counted", () -> counters(gateway, "a").get(Drop.STRANGER) == packets.size());
            other.send(b, packets);

            assertThat(Wire.file("imbe", peer.receiveRtp())).startsWith(frames);
            assertThat(stranger.drain(1)).isEmpty();
            assertThat(other.drain(1)).isEmpty();
        }
    }

    @Test
    void latchedLegAnswersWhereThePacketsCameFromAndNoOneCanStealIt() throws Exception {
        try (UdpParty behindNat = new UdpParty("127.0.0.2");
                UdpParty neighbour = new UdpParty("127.0.0.3");
                UdpParty other = new UdpParty();
                Gateway gateway = start(
                        "listen: %d, allow: 127.0.0.0/24, latch: true".formatted(a),
                        "listen: %d, peer: %d".formatted(b, other.port()))) {
            behindNat.send(a, packets);
            assertThat(Wire.file("imbe", other.receiveRtp())).startsWith(frames);
            neighbour.send(a, packets);
            other.send(b, packets);

            assertThat(Wire.file("imbe", behindNat.receiveRtp())).startsWith(frames);
            assertThat(counters(gateway, "a").get(Drop.STRANGER)).isEqualTo(packets.size());
        }
    }

    @Test
    void emptyAndOversizedDatagramsAreCounted() throws Exception {
        try (UdpParty peer = new UdpParty();
                Gateway gateway = start("listen: %d, peer: %d".formatted(a, peer.port()), "listen: 0, peer: " + b)) {
            peer.send(a, new byte[0]);
            peer.send(a, packets.get(0).withPayload(new byte[11 * 5000]).bytes());

            Live.await("both are counted", () -> counters(gateway, "a").get(Drop.MALFORMED) == 2);
            assertThat(counters(gateway, "a").get(Count.FRAMES_RECEIVED)).isZero();
        }
    }

    @Test
    void ipv6LegAndNamedPeerHearEachOther() throws Exception {
        assumeTrue(NetworkInterface.getByInetAddress(NetUtil.LOCALHOST6) != null, "no IPv6 on loopback");
        try (UdpParty six = new UdpParty("::1");
                UdpParty named = new UdpParty();
                Gateway gateway = start(
                        "listen: '[::1]:%d', peer: '[::1]:%d'".formatted(a, six.port()),
                        "listen: %d, peer: 'localhost:%d'".formatted(b, named.port()))) {
            Live.await("the name is found", () -> Live.leg(gateway, "b").link().up());
            six.send(a, packets);
            assertThat(Wire.file("imbe", named.receiveRtp())).startsWith(frames);

            named.send(b, packets);
            assertThat(Wire.file("imbe", six.receiveRtp())).startsWith(frames);
        }
    }

    @Test
    void multicastGroupIsHeardAndSpokenTo() throws Exception {
        NetworkInterface loopback = NetworkInterface.getByInetAddress(NetUtil.LOCALHOST4);
        InetSocketAddress group = new InetSocketAddress("239.255.77.1", a);
        String leg =
                "listen: '239.255.77.1:%d', peer: '239.255.77.1:%d', allow: 127.0.0.1, multicast-ttl: 0, multicast-interface: %s"
                        .formatted(a, a, loopback.getName());
        try (DatagramSocket member =
                        DatagramChannel.open(StandardProtocolFamily.INET).socket();
                UdpParty other = new UdpParty();
                Gateway gateway = start(leg, "listen: %d, peer: %d".formatted(b, other.port()))) {
            member.setReuseAddress(true);
            member.bind(group);
            member.setOption(StandardSocketOptions.IP_MULTICAST_IF, loopback);
            member.setOption(StandardSocketOptions.IP_MULTICAST_TTL, 0);
            for (RtpPacket packet : packets) {
                member.send(new DatagramPacket(packet.bytes(), packet.bytes().length, group));
            }
            assertThat(Wire.file("imbe", other.receiveRtp())).startsWith(frames);

            member.joinGroup(group, loopback);
            member.setSoTimeout(15_000);
            other.send(b, packets);
            DatagramPacket heard = new DatagramPacket(new byte[23], 23);
            do {
                member.receive(heard);
            } while (RtpPacket.parse(heard.getData()).ssrc() == packets.get(0).ssrc());

            assertThat(frames).startsWith(RtpPacket.parse(heard.getData()).payload());
            assertThat(counters(gateway, "a").get(Drop.LOOP)).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"port", "mux"})
    void rtcpReportsOnWhatWasHeardAndSaysGoodbye(String mode) throws Exception {
        int peerPort = Live.freePort();
        try (UdpParty peer = new UdpParty("127.0.0.1", peerPort + (mode.equals("port") ? 1 : 0))) {
            try (Gateway gateway =
                    start("listen: %d, peer: %d, rtcp: %s".formatted(a, peerPort, mode), "listen: 0, peer: " + b)) {
                packets.remove(7);
                peer.send(a, packets);
                Live.await("all have come", () -> counters(gateway, "a").get(Count.FRAMES_RECEIVED) == packets.size());
            }
            List<byte[]> reports = peer.receiveUntilQuiet(100);

            assertThat(reports.stream().map(ByteBuffer::wrap)).anySatisfy(report -> {
                assertThat(report.getInt(0))
                        .as("a receiver report with one block")
                        .isEqualTo(0x81C90007);
                assertThat(report.getInt(8)).isEqualTo(packets.get(0).ssrc());
                assertThat(report.getInt(12) & 0xFF_FFFF).as("packets lost").isOne();
            });
            byte[] last = reports.get(reports.size() - 1);
            assertThat(ByteBuffer.wrap(last).getInt(last.length - 8))
                    .as("a goodbye")
                    .isEqualTo(0x81CB0001);
        }
    }

    @Test
    void mediaLoopAllocatesNothingForAWholeTransmission() throws Exception {
        assumeTrue(Transport.best() == Transport.EPOLL, "native epoll does not load here");
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (UdpParty talker = new UdpParty();
                Gateway gateway = Live.start("""
                        patches:
                        - name: p
                          legs:
                          - {name: a, protocol: rtp, codec: imbe-fec, listen: %d, peer: %d, end-timeout: 100ms, level-control: true}
                          - {name: b, protocol: rtp, codec: tetra, listen: 0, peer: %d, rtcp: mux}
                          - {name: c, protocol: rtp, codec: pcmu, listen: 0, peer: %d}
                        """.formatted(a, b, b, b))) {
            MediaLoop loop = gateway.patches().get(0).loop();
            long thread = loop.call(() -> Thread.currentThread().getId());
            List<RtpPacket> speech = Wire.packets("imbe-fec", Clips.encode("imbe-fec", Clips.speech(400)));
            speech.remove(7);
            long least = Long.MAX_VALUE;
            for (int round = 0; round < 8 && least > 0; round++) {
                long ended = counters(gateway, "a").get(Ending.FRAMES_STOPPED);
                long before = threads.getThreadAllocatedBytes(thread);
                speech.replaceAll(packet -> packet.shifted(20, 3200, 0));
                talker.send(a, speech);
                Live.await("it has been played", () -> counters(gateway, "a").get(Ending.FRAMES_STOPPED) > ended);
                least = Math.min(least, threads.getThreadAllocatedBytes(thread) - before);
            }

            assertThat(least).isZero();
        }
    }
}
