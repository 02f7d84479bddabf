package io.crosspatch.gateway.leg.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.gateway.leg.sip.testing.Certificate;
import io.crosspatch.gateway.leg.sip.testing.Mutations;
import io.crosspatch.gateway.leg.sip.testing.Rig;
import io.crosspatch.gateway.leg.sip.testing.Script;
import io.crosspatch.gateway.leg.sip.testing.SipText;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.RtpPacket;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Wire;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The leg on real sockets. */
class SipLegTest {
    private static final String LEG = "extension: 7001";

    private final short[] speech = Clips.speech(1200);
    private final List<RtpPacket> packets = Wire.packets("pcmu", Clips.encode("pcmu", speech));

    @TempDir
    Path folder;

    /** A telephone on a call. */
    private static final class Phone implements AutoCloseable {
        final UdpParty sip = new UdpParty();
        final UdpParty rtp = new UdpParty();
        final Script script = new Script("UDP", "127.0.0.1:" + sip.port(), "7001");
        final Set<String> answered = new HashSet<>();
        final int port;
        int audioPort;

        Phone(int port) throws IOException {
            this.port = port;
        }

        SipText invite(String host, int rtpPort) throws IOException {
            sip.send(
                    port,
                    script.request("INVITE", SipText.sdp(host, rtpPort, "0")).bytes());
            SipText response = next(message -> message.status() >= 200 && !answered.contains(message.header("CSeq")));
            answered.add(response.header("CSeq"));
            if (response.status() == 200) {
                audioPort = response.audioPort();
                sip.send(port, script.ack(response, "").bytes());
            }
            return response;
        }

        SipText invite() throws IOException {
            return invite("127.0.0.1", rtp.port());
        }

        SipText next(Predicate<SipText> wanted) throws IOException {
            SipText message = SipText.of(sip.receive());
            return wanted.test(message) ? message : next(wanted);
        }

        @Override
        public void close() {
            sip.close();
            rtp.close();
        }
    }

    @Test
    void strayAudioIsNotHeardOrAnswered() throws Exception {
        try (Rig rig = new Rig(Rig.OPEN, LEG + ", latch: true");
                Phone phone = new Phone(rig.port());
                UdpParty stray = new UdpParty("127.0.0.2")) {
            phone.invite();
            phone.rtp.receive();
            stray.send(phone.audioPort, packets);

            Live.await("all is dropped", () -> rig.phones().counters().get(Drop.STRANGER) == packets.size());
            assertThat(rig.phones().counters().get(Count.FRAMES_RECEIVED)).isZero();
            assertThat(stray.drain(100)).isEmpty();
        }
    }

    @Test
    void audioReturnsToItsRealSourceWhichIsLearnedAfreshAfterNewSignalling() throws Exception {
        try (Rig rig = new Rig("allow: [127.0.0.0/8]", LEG + ", latch: true");
                Phone phone = new Phone(rig.port());
                UdpParty described = new UdpParty("127.0.0.3");
                UdpParty moved = new UdpParty("127.0.0.2")) {
            phone.invite("127.0.0.3", described.port());
            described.receive();
            phone.rtp.send(phone.audioPort, packets.subList(0, 30));
            assertThat(phone.rtp.receive()).hasSize(172);

            phone.invite("127.0.0.3", described.port());
            rig.gateway().loops().get(0).awaitTurn();
            moved.send(phone.audioPort, packets.subList(30, 60));
            assertThat(moved.receive()).hasSize(172);
        }
    }

    @Test
    void advertisedAddressIsForThoseOutside() throws Exception {
        try (Rig rig = new Rig(Rig.OPEN + ", advertise: 192.0.2.9", LEG);
                Phone outside = new Phone(rig.port());
                Phone inside = new Phone(rig.port())) {
            assertThat(outside.invite().text())
                    .contains("c=IN IP4 192.0.2.9", "<sip:7001@192.0.2.9:" + rig.port() + ">");
            assertThat(outside.audioPort).isBetween(30_000, 32_766).isEven();

            rig.reload(Rig.OPEN + ", advertise: 192.0.2.9, local-networks: [127.0.0.0/8]", LEG);
            assertThat(inside.invite().text()).doesNotContain("192.0.2.9");
        }
    }

    @Test
    void callOutlivesReloadsUntilItsLegIsRemoved() throws Exception {
        try (Rig rig = new Rig(Rig.OPEN, LEG);
                Phone phone = new Phone(rig.port());
                Phone late = new Phone(rig.port());
                UdpParty squatter = new UdpParty()) {
            phone.invite();
            rig.reload(Rig.OPEN, LEG);
            rig.reload("", LEG);
            assertThatThrownBy(() -> rig.reload(squatter.port(), Rig.OPEN, LEG))
                    .hasMessageContaining("sip: cannot listen on UDP");

            assertThat(late.invite().status()).as("with no allow").isEqualTo(403);
            assertThat(phone.invite().status()).as("within the call").isEqualTo(200);
            phone.rtp.send(phone.audioPort, packets);
            assertThat(Stoi.score(speech, rig.radioHears())).isGreaterThan(0.7);

            rig.reload("", "");
            phone.sip.send(
                    rig.port(),
                    phone.next(message -> message.is("BYE")).response(200, "").bytes());
            rig.gateway().apply(Rig.parse("patches: []"));
            new UdpParty("127.0.0.1", phone.audioPort).close();
            new UdpParty("127.0.0.1", rig.port()).close();
        }
    }

    @Test
    void malformedSipHarmsNoCall() throws Exception {
        try (Rig rig = new Rig(Rig.OPEN, LEG);
                Phone phone = new Phone(rig.port());
                UdpParty vandal = new UdpParty()) {
            phone.invite();
            // It comes by TCP and names no extension, so that no damage can make the gateway send to another socket.
            SipText valid = new Script("TCP", "127.0.0.1:" + vandal.port(), "nobody")
                    .request("INVITE", SipText.sdp("127.0.0.1", vandal.port(), "0"));
            phone.rtp.send(phone.audioPort, packets);

            for (byte[] damaged : Mutations.of(valid.bytes(), 8, 200).toList()) {
                try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), rig.port())) {
                    socket.getOutputStream().write(damaged);
                }
            }
            vandal.send(rig.port(), new byte[] {1, 2, 'x'});
            vandal.send(rig.port(), new byte[20_000]);

            assertThat(Stoi.score(speech, rig.radioHears())).isGreaterThan(0.7);
            assertThat(phone.invite().status()).isEqualTo(200);
            assertThat(rig.count("discarded", "reason", "malformed")).isPositive();
            assertThat(rig.count("discarded", "reason", "too-large")).isPositive();
            assertThat(rig.phones().counters().get(Count.FAULTS)).isZero();
        }
    }

    @Test
    void strangerHasSixteenConnections() throws Exception {
        List<Socket> sockets = new ArrayList<>();
        try (Rig rig = new Rig("", LEG)) {
            for (int i = 0; i < 17; i++) {
                sockets.add(new Socket(InetAddress.getLoopbackAddress(), rig.port()));
            }
            sockets.get(16).setSoTimeout(9000);

            assertThat(sockets.get(16).getInputStream().read()).isEqualTo(-1);
            assertThat(rig.count("discarded", "reason", "connection")).isOne();
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }

    @Test
    void strangerBeyondItsRateLosesItsConnection() throws Exception {
        try (Rig rig = new Rig("", LEG);
                Socket socket = new Socket(InetAddress.getLoopbackAddress(), rig.port())) {
            socket.setSoTimeout(20_000);
            socket.getOutputStream().write("x\r\n\r\n".repeat(400).getBytes(StandardCharsets.US_ASCII));

            assertThat(socket.getInputStream().read()).isEqualTo(-1);
            assertThat(rig.count("discarded", "reason", "rate")).isOne();
        }
    }

    @Test
    void keyOfAnotherCertificateIsAMistakeInTheFile() throws Exception {
        Certificate mixed = new Certificate(
                Certificate.create(folder, "127.0.0.1").file(),
                Certificate.create(folder, "127.0.0.2").key());

        assertThatThrownBy(() -> Rig.parse("sip: {" + mixed.section(5061) + "}\npatches: []"))
                .hasMessageContaining("is not the key of the certificate");
    }

    @Test
    void twoGatewaysTalkTetraOverTlsAndSrtpOnlyIfTheCertificateIsTrusted() throws Exception {
        Certificate certificate = Certificate.create(folder, "127.0.0.1");
        int port = Live.freePort();
        String dial = "dial: 'sips:7001@127.0.0.1:" + port + "', srtp: required, codecs: tetra";
        try (Rig callee = new Rig(Rig.OPEN + ", " + certificate.section(port), LEG);
                Rig caller = new Rig("", dial)) {
            Live.await(
                    "it is not trusted", () -> caller.phones().link().detail().contains("certif"));

            caller.reload("tls: {trust: '" + certificate.file() + "'}", dial);
            caller.awaitCalls(1);
            caller.radioSays(speech);
            assertThat(Stoi.score(speech, callee.radioHears())).isGreaterThan(0.6);
        }
    }

    @Test
    void trustedCertificateOfAnotherHostIsRefused() throws Exception {
        Certificate other = Certificate.create(folder, "127.0.0.2");
        int port = Live.freePort();
        try (Rig callee = new Rig(Rig.OPEN + ", " + other.section(port), LEG);
                Rig caller =
                        new Rig("tls: {trust: '" + other.file() + "'}", "dial: 'sips:7001@127.0.0.1:" + port + "'")) {
            Live.await("it is refused", () -> caller.phones().link().detail().contains("subject alternative names"));

            assertThat(callee.count("calls")).isZero();
        }
    }
}
