package io.crosspatch.gateway.leg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.net.Resolver;
import io.crosspatch.gateway.net.Transport;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.UdpParty;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys and the real sockets of the radio protocols. */
class RadioLegsTest {
    private static final String POLL = "f04e3043414c4c20202020";

    private final int usrp = Live.freePort();
    private final int client = Live.freePort();
    private final int reflector = Live.freePort();
    private final int control = Live.freePort();

    private String config(String host, int peer) {
        return """
                patches:
                - name: p
                  hang-time: 0ms
                  legs:
                  - {name: usrp, protocol: usrp, listen: %2$d, peer: "%1$s", guard-time: 0ms}
                  - {name: client, protocol: mmdvm-p25, listen: %3$d, peer: "%1$s", callsign: N0CALL, guard-time: 0ms}
                  - {name: reflector, protocol: mmdvm-p25, listen: %4$d, allow: 127.0.0.1, guard-time: 0ms}
                  - {name: dfsi, protocol: dfsi, listen: %5$d, voice-port: %6$d, peer: "%1$s", guard-time: 0ms, heartbeat: 255s}
                """.formatted(host + ":" + peer, usrp, client, reflector, control, control + 1);
    }

    /** Plays the station and the reflector of the legs, and a gateway of their reflector, on one socket. */
    private void link(UdpParty peer, Gateway gateway) throws IOException {
        while (!Live.leg(gateway, "dfsi").link().up()) {
            String packet = Capture.hex(peer.receive());
            if (packet.startsWith("0001")) {
                peer.send(control, Capture.bytes("0201%s000301%04x".formatted(packet.substring(0, 6), peer.port())));
            }
        }
        peer.send(client, Capture.bytes(POLL));
        peer.send(reflector, Capture.bytes(POLL));
        Live.await(
                "the client is linked", () -> Live.leg(gateway, "client").link().up());
        Live.await(
                "the gateway is linked",
                () -> Live.leg(gateway, "reflector").link().clients() == 1);
    }

    @Test
    void mediaLoopAllocatesNothingForTransmissionsInEveryDirection() throws Exception {
        assumeTrue(Transport.best() == Transport.EPOLL, "native epoll does not load here");
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        List<String> records = Capture.hexBetween("mmdvm-host-sender", 32010, 50002);
        List<String> blocks = Capture.hexBetween("dfsi-station", 50011, 50012);
        List<String> samples = Capture.hexBetween("usrp-fmgateway", 3810, 4810);
        try (UdpParty peer = new UdpParty();
                Gateway gateway = Live.start(config("127.0.0.1", peer.port()))) {
            link(peer, gateway);
            long thread = gateway.patches()
                    .get(0)
                    .loop()
                    .call(() -> Thread.currentThread().getId());
            long least = Long.MAX_VALUE;
            for (int round = 0; round < 8 && least > 0; round++) {
                long before = threads.getThreadAllocatedBytes(thread);
                talk(
                        peer,
                        client,
                        records.subList(18, 37),
                        Live.leg(gateway, "client").counters());
                talk(
                        peer,
                        reflector,
                        records.subList(18, 37),
                        Live.leg(gateway, "reflector").counters());
                send(peer, control + 1, blocks.subList(1, 22));
                talk(
                        peer,
                        control + 1,
                        blocks.subList(76, 77),
                        Live.leg(gateway, "dfsi").counters());
                talk(peer, usrp, samples, Live.leg(gateway, "usrp").counters());
                least = Math.min(least, threads.getThreadAllocatedBytes(thread) - before);
            }

            assertThat(least).isZero();
        }
    }

    private static void send(UdpParty peer, int port, List<String> packets) throws IOException {
        for (String packet : packets) {
            peer.send(port, Capture.bytes(packet));
        }
    }

    /** Sends packets that end a transmission, and waits until all legs have sent it on. */
    private static void talk(UdpParty peer, int port, List<String> packets, LegCounters leg) throws IOException {
        long ended = leg.get(Ending.END_MARKER) + leg.get(Ending.LOOP);
        send(peer, port, packets);
        Live.await("it has ended", () -> leg.get(Ending.END_MARKER) + leg.get(Ending.LOOP) > ended);
        peer.drain(120);
    }

    @Test
    void namesThatAreFoundLateLinkAndOtherHostsStayStrangers() throws Exception {
        AtomicBoolean known = new AtomicBoolean();
        Resolver.Lookup lookup = host -> {
            if (!known.get()) {
                throw new UnknownHostException(host);
            }
            return List.of(InetAddress.getLoopbackAddress());
        };
        try (UdpParty peer = new UdpParty();
                UdpParty stranger = new UdpParty("127.0.0.2");
                Gateway gateway =
                        new Gateway(1, Transport.best(), new Resolver(lookup, Executors.newScheduledThreadPool(1)))) {
            gateway.apply(GatewayConfig.parse(config("peer.test", peer.port())));
            assertThat(List.of("usrp", "client", "dfsi"))
                    .map(name -> Live.leg(gateway, name).link().detail())
                    .containsOnly("cannot find peer.test");

            known.set(true);
            Live.await(
                    "all names are found",
                    () -> gateway.patches().get(0).legs().stream()
                            .noneMatch(leg -> leg.link().detail().startsWith("cannot find")));
            link(peer, gateway);
            Live.await(
                    "all are up",
                    () -> gateway.patches().get(0).legs().stream()
                            .allMatch(leg -> leg.link().up()));

            for (int port : List.of(usrp, client, reflector, control)) {
                stranger.send(port, Capture.bytes(POLL));
            }
            Live.await(
                    "each leg has refused it",
                    () -> gateway.patches().get(0).legs().stream()
                            .allMatch(leg -> leg.counters().get(Drop.STRANGER) == 1));
            assertThat(stranger.drain(1)).isEmpty();
        }
    }

    @Test
    void clientWithNoListenStaysOnLoopbackUnlessItsPeerIsElsewhere() {
        assertThat(List.of("127.0.0.1:1", "localhost:1", "[::1]:1", "reflector.test:1", "[2001:db8::1]:1"))
                .map(peer -> HostPort.of(RadioKeys.freePortTowards(HostPort.parse(peer)))
                        .host())
                .containsExactly("127.0.0.1", "127.0.0.1", "::1", "0.0.0.0", "::");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            protocol: mmdvm-p25                                      | peer: missing
            protocol: mmdvm-p25, peer: 1                             | callsign: missing
            protocol: mmdvm-p25, peer: 1, callsign: N0CALL-1234      | is not a callsign
            protocol: mmdvm-p25, peer: 1, callsign: A, max-clients: 2| max-clients: applies only to a reflector
            protocol: mmdvm-p25, peer: 1, callsign: A, hotspot: true | listen: missing
            protocol: mmdvm-p25, listen: 1                           | allow: missing
            protocol: dfsi, peer: 1, talkgroup: 65536                | outside 1 to 65535
            protocol: dfsi, peer: 1, heartbeat: 1500ms               | whole number of seconds
            protocol: dfsi, peer: 1, listen: 2, voice-port: 2        | is already used
            protocol: usrp, peer: 1, listen: 1                       | the leg's own address
            protocol: brew, talkgroup: 9, listen: 1                  | nobody may connect
            protocol: brew, talkgroup: 9, peer: 1                    | issi: missing
            protocol: brew, talkgroup: 9, peer: 1, issi: 5, username: 1  | password: missing
            protocol: brew, talkgroup: 9, peer: 1, password: example | a secret is not written here
            protocol: brew, talkgroup: 9, peer: 1, trust: pom.xml  | no certificate in PEM form
            """)
    void mistakeIsNamed(String keys, String message) {
        assertThatThrownBy(() -> FarEnd.settings(keys)).hasMessageContaining(message);
    }
}
