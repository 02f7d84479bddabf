package io.crosspatch.gateway.leg.brew;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.crosspatch.gateway.net.Transport;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Wire;
import io.netty.util.ResourceLeakDetector;
import io.netty.util.ResourceLeakDetector.Level;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our client against our server, on real sockets. */
class BrewSocketsTest {
    private static final String STORE_PASSWORD = "example";

    @TempDir
    static Path folder;

    private final int port = Live.freePort();
    private final int in = Live.freePort();
    private final int back = Live.freePort();

    @BeforeAll
    static void makeCertificateForLocalhost() throws Exception {
        Path store = folder.resolve("store.p12");
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process process = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "core",
                        "-dname",
                        "CN=localhost",
                        "-ext",
                        "san=dns:localhost",
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        STORE_PASSWORD)
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        KeyStore keys = KeyStore.getInstance(store.toFile(), STORE_PASSWORD.toCharArray());
        writePem("chain.pem", "CERTIFICATE", keys.getCertificate("core").getEncoded());
        writePem(
                "key.pem",
                "PRIVATE KEY",
                keys.getKey("core", STORE_PASSWORD.toCharArray()).getEncoded());
        Files.writeString(folder.resolve("password"), "example\n");
    }

    private static void writePem(String file, String label, byte[] der) throws IOException {
        String text = Base64.getMimeEncoder().encodeToString(der);
        Files.writeString(folder.resolve(file), "-----BEGIN %s-----\n%s\n-----END %1$s-----\n".formatted(label, text));
    }

    private String config(String host, String clientKeys, boolean serverTls, int out) {
        return """
                patches:
                - name: core
                  legs:
                  - {name: server, protocol: brew, talkgroup: 9, listen: %1$d, users: [{name: 1, password: {file: DIR/password}}], playout-delay: 1s, end-timeout: 5s, %2$s}
                  - {name: out, protocol: rtp, codec: tetra, listen: %7$d, peer: %3$d}
                - name: site
                  legs:
                  - {name: in, protocol: rtp, codec: tetra, listen: %4$d, peer: 9}
                  - {name: client, protocol: brew, talkgroup: 9, peer: "%5$s:%1$d", issi: 5, username: 1, password: {file: DIR/password}, %6$s}
                """.formatted(
                        port,
                        serverTls ? "server-tls: {certificate: DIR/chain.pem, key: DIR/key.pem}" : "",
                        out,
                        in,
                        host,
                        clientKeys,
                        back)
                .replace("DIR", folder.toString());
    }

    @ParameterizedTest
    @CsvSource({"EPOLL, false", "EPOLL, true", "NIO, true"})
    void speechCrossesFromClientToServer(Transport transport, boolean tls) throws Exception {
        assumeTrue(transport == Transport.NIO || transport == Transport.best(), "native epoll does not load here");
        byte[] frames = Clips.encode("tetra", Clips.speech(360));
        try (UdpParty listener = new UdpParty();
                Gateway gateway = Live.start(
                        config("localhost", tls ? "trust: DIR/chain.pem" : "", tls, listener.port()), transport)) {
            Live.await(
                    "it has affiliated",
                    () -> Live.leg(gateway, "server").counters().get(Count.PACKETS_RECEIVED) == 2);
            assertThat(Live.leg(gateway, "server").link().clients()).isOne();

            listener.send(in, Wire.packets("tetra", frames));

            assertThat(Wire.file("tetra", listener.receiveRtp())).startsWith(frames);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"server", "client"})
    void mediaLoopsAllocateNothingForACallWithoutTls(String hearer) throws Exception {
        assumeTrue(Transport.best() == Transport.EPOLL, "native epoll does not load here");
        assumeTrue(Runtime.version().feature() < 24, "on newer Java, Netty's own buffers allocate");
        // As under 'serve': the detector makes a record for some buffers.
        Level detection = ResourceLeakDetector.getLevel();
        ResourceLeakDetector.setLevel(Level.DISABLED);
        List<RtpPacket> speech = Wire.packets("tetra", Clips.encode("tetra", Clips.speech(360)));
        try (UdpParty talker = new UdpParty();
                Gateway gateway = Live.start(config("127.0.0.1", "", false, talker.port())
                        .replace("playout-delay: 1s", "playout-delay: 100ms"))) {
            LegCounters server = Live.leg(gateway, "server").counters();
            Live.await("it has affiliated", () -> server.get(Count.PACKETS_RECEIVED) == 2);
            LegCounters heard = Live.leg(gateway, hearer).counters();
            long least = Long.MAX_VALUE;
            for (int round = 0; round < 8 && least > 0; round++) {
                long ended = heard.get(Ending.END_MARKER);
                long before = allocatedBytes(gateway);
                speech.replaceAll(packet -> packet.shifted(0, 0, 1));
                talker.send(hearer.equals("server") ? in : back, speech);
                Live.await("it has crossed", () -> heard.get(Ending.END_MARKER) > ended);
                least = Math.min(least, allocatedBytes(gateway) - before);
            }

            assertThat(least).isZero();
        } finally {
            ResourceLeakDetector.setLevel(detection);
        }
    }

    private static long allocatedBytes(Gateway gateway) {
        return gateway.patches().stream()
                .mapToLong(patch -> patch.loop().allocatedBytes())
                .sum();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            127.0.0.1 | trust: DIR/chain.pem | true  | No subject alternative names matching
            localhost | tls: true              | true  | unable to find valid certification path
            """)
    void serverThatCannotProveItsNameGetsNoLogin(String host, String keys, boolean tls, String why) throws Exception {
        try (Gateway gateway = Live.start(config(host, keys, tls, 9))) {
            Live.await(
                    "it is refused",
                    () -> Live.leg(gateway, "client").link().detail().contains(why));

            assertThat(Live.leg(gateway, "server").link().clients()).isZero();
        }
    }

    @Test
    void reloadLeavesALegAloneWhileItsCertificateIsTheSame() throws Exception {
        String config = config("localhost", "trust: DIR/chain.pem", true, 9);

        assertThat(GatewayConfig.parse(config).legs())
                .isEqualTo(GatewayConfig.parse(config).legs());
        assertThatThrownBy(() -> GatewayConfig.parse(config.replace("key.pem", "password")))
                .hasMessageContainingAll("server-tls: ", "has no 'BEGIN PRIVATE KEY' block");
    }

    @Test
    void portInUseIsAClearError() throws Exception {
        try (ServerSocket squatter = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            assertThatThrownBy(() -> Live.start(config("localhost", "", false, 9)))
                    .hasMessageContaining("cannot listen on TCP 127.0.0.1:" + squatter.getLocalPort() + ": Address");
        }
    }
}
