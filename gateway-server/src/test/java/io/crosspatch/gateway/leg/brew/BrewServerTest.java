package io.crosspatch.gateway.leg.brew;

import static io.crosspatch.gateway.leg.testing.Capture.TALKER;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd.Flag;
import io.crosspatch.gateway.leg.testing.Mutations;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.testing.Bench;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BrewServerTest {
    private static final List<String> TALKERS_STREAM = Capture.hexBetween("brew-group-call-tcp", 51892, 8080);
    private static final String UPGRADE = new String(Capture.bytes(TALKERS_STREAM.get(0)), ISO_8859_1);
    private static final String AFFILIATE = Capture.lines("brew-group-call.txt").get(1);

    private final Bench bench = new Bench();
    private final BrewFarEnd otherLeg = new BrewFarEnd(bench);
    private final PatchLeg leg = bench.leg();
    private BrewServer server =
            server("users: [{name: " + Accounts.USER + ", password: {env: PASSWORD}}], max-clients: 2");

    private BrewServer server(String keys) {
        return new BrewServer(Accounts.leg("listen: 8080, " + keys), leg);
    }

    @AfterEach
    void closeConnections() {
        server.close();
    }

    private FakeSocket connect(String host) {
        FakeSocket socket = new FakeSocket();
        server.accept(socket.channel, new InetSocketAddress(host, 50000));
        return socket;
    }

    private String ask(String host, String request) {
        FakeSocket socket = connect(host);
        socket.write(request);
        String reply = socket.read();
        socket.channel.finishAndReleaseAll();
        return reply;
    }

    private static String get(String headers) {
        return "GET /brew/ HTTP/1.1\r\nHost: core\r\nUser-Agent: Test\r\n" + headers + "\r\n";
    }

    private String loginRequest(String host, String user, String password) {
        String challenge = ask(host, get("")).replaceFirst("(?s).*WWW-Authenticate: ([^\r]*).*", "$1");
        return get(
                "Authorization: " + Digest.parse(challenge).answer(user, new Secret(password), "/brew/", "1") + "\r\n");
    }

    private String logIn(String host, String password) {
        return ask(host, loginRequest(host, Accounts.USER, password));
    }

    private String upgradeRequest() {
        String reply = logIn("127.0.0.1", "example");
        return UPGRADE.replaceFirst("/brew/ws/\\w+", reply.substring(reply.indexOf("\r\n\r\n") + 4));
    }

    private FakeSocket station() {
        FakeSocket socket = connect("127.0.0.1");
        socket.write(upgradeRequest());
        assertThat(socket.read()).startsWith("HTTP/1.1 101").containsIgnoringCase("Sec-WebSocket-Protocol: brew");
        socket.writeFrame("82", AFFILIATE, true);
        return socket;
    }

    @Test
    void capturedCallReachesAnotherStationAsItDidThroughFreetetra() {
        FakeSocket listener = station();
        FakeSocket talker = station();
        for (Capture.Packet packet : Capture.between("brew-group-call-tcp", 51892, 8080)) {
            if (!packet.hex().equals(TALKERS_STREAM.get(0))) {
                bench.time().at(packet.millis(), () -> talker.write(Capture.bytes(packet.hex())));
            }
        }
        bench.time().advance(9000);

        List<String> heard = listener.readFrames();
        String id = Capture.field(heard.get(0), 3, 16);
        assertThat(heard)
                .map(frame -> frame.replace(id, "00112233445546778899aabbccddeeff"))
                .startsWith(Capture.hexBetween("brew-group-call-tcp", 8080, 51908).stream()
                        .filter(frame -> frame.startsWith("82"))
                        .map(frame -> "82" + frame.substring(4))
                        .toArray(String[]::new))
                .hasSize(14);
        assertThat(otherLeg.calls()).singleElement().matches(call -> call.talkers.equals(List.of(TALKER)));
        assertThat(talker.readFrames()).as("the answer to its close").containsExactly("8803e8");
        assertThat(server.link().clients()).isOne();
    }

    @Test
    void credentialsAndTicketsWorkOnce() {
        String login = loginRequest("127.0.0.1", Accounts.USER, "example");
        assertThat(ask("127.0.0.1", login)).startsWith("HTTP/1.1 200").doesNotContainIgnoringCase("chunked");
        assertThat(ask("127.0.0.1", login)).startsWith("HTTP/1.1 401");

        String upgrade = upgradeRequest();
        assertThat(ask("127.0.0.1", upgrade)).startsWith("HTTP/1.1 101");
        assertThat(ask("127.0.0.1", upgrade)).startsWith("HTTP/1.1 403");
    }

    @Test
    void nobodyGetsInWithoutThePassword() {
        assertThat(ask("127.0.0.1", UPGRADE)).startsWith("HTTP/1.1 403");
        assertThat(ask("127.0.0.1", UPGRADE.replaceFirst("/ws/\\w+", "/"))).startsWith("HTTP/1.1 401");
        assertThat(ask("127.0.0.1", loginRequest("127.0.0.1", "1", "example"))).startsWith("HTTP/1.1 403");
        assertThat(server.link().clients()).isZero();
    }

    @Test
    void hostThatGuessesIsBarredForAMinuteAndOthersAreNot() {
        for (int i = 0; i < Logins.MAX_FAILURES; i++) {
            assertThat(logIn("127.0.0.2", "guess")).startsWith("HTTP/1.1 403");
        }
        bench.time().advance(59_999);
        assertThat(ask("127.0.0.2", get(""))).startsWith("HTTP/1.1 429");
        assertThat(logIn("127.0.0.1", "example")).startsWith("HTTP/1.1 200");

        bench.time().advance(1);
        assertThat(logIn("127.0.0.2", "example")).startsWith("HTTP/1.1 200");
    }

    @Test
    void listedHostsNeedNoPasswordAndMayUpgradeAtOnce() {
        server = server("allow: 127.0.0.1");

        assertThat(connect("127.0.0.2").isOpen()).isFalse();
        assertThat(ask("127.0.0.1", get(""))).startsWith("HTTP/1.1 200").containsPattern("\r\n/brew/ws/\\w{32}$");
        assertThat(ask("127.0.0.1", UPGRADE.replaceFirst("/ws/\\w+", "/")))
                .startsWith("HTTP/1.1 101")
                .contains("SomtgA0/XBgol0SiU6ERAO2khQM=");
    }

    @Test
    void stationsAreLimited() {
        station();
        station();

        assertThat(ask("127.0.0.1", upgradeRequest())).startsWith("HTTP/1.1 503");
        assertThat(server.link().clients()).isEqualTo(2);
    }

    @Test
    void connectionsThatDoNotLogInAreLimitedInNumberAndTime() {
        List<FakeSocket> idle = IntStream.range(0, 100)
                .mapToObj(n -> connect("127.0.0." + (1 + n / 20)))
                .toList();
        assertThat(idle.subList(0, 20)).filteredOn(FakeSocket::isOpen).hasSize(BrewServer.MAX_LOGGING_IN_PER_HOST);
        assertThat(idle).filteredOn(FakeSocket::isOpen).hasSize(BrewServer.MAX_LOGGING_IN);

        bench.time().advance(10_000);
        assertThat(idle).noneMatch(FakeSocket::isOpen);
        assertThat(station().isOpen()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Content-Length: 16385", "Content-Length: 16385\r\nExpect: 100-continue", "Expect: something"})
    void noKindOfRequestIsAnsweredWithoutLimit(String headers) {
        FakeSocket socket = connect("127.0.0.1");
        for (int i = 0; i < 20; i++) {
            socket.write(get(headers + "\r\n"));
        }

        assertThat(socket.isOpen()).isFalse();
        assertThat(leg.counters().get(Drop.MALFORMED) + leg.counters().get(Drop.OVERFLOW))
                .isOne();
    }

    @Test
    void pingsAreEchoedAndASilentStationIsDropped() {
        FakeSocket station = station();
        station.writeFrame("89", "6862", true);
        bench.time().advance(29_999);
        assertThat(station.readFrames()).containsExactly("8a6862", "89", "89");
        assertThat(station.isOpen()).isTrue();

        bench.time().advance(1);
        assertThat(station.isOpen()).isFalse();
        assertThat(server.link().clients()).isZero();
    }

    @Test
    void messageOverTheLimitEndsOnlyItsOwnConnection() {
        FakeSocket other = station();
        FakeSocket station = station();
        station.write(Capture.bytes("82fe400100000000"));
        bench.time().advance(1);

        assertThat(List.of(station.isOpen(), other.isOpen())).containsExactly(false, true);
        assertThat(station.readFrames()).as("a close that says too big").containsExactly("8803f1");
        assertThat(leg.counters().get(Drop.MALFORMED)).isOne();
    }

    @Test
    void stationThatStopsReadingCostsOnlyItself() {
        FakeSocket slow = station();
        FakeSocket other = station();
        otherLeg.talk(100, TALKER, Flag.NONE, otherLeg.speech(0, 1080));
        bench.time().advance(500);
        slow.channel.unsafe().outboundBuffer().setUserDefinedWritability(1, false);
        bench.time().advance(2000);

        assertThat(slow.isOpen()).isFalse();
        assertThat(other.readFrames()).hasSize(1 + 18 + 1);
    }

    @Test
    void closingEndsTheCallAndThenTheConnection() {
        FakeSocket station = station();
        otherLeg.talk(100, TALKER, Flag.NONE, otherLeg.speech(0, 1080));
        bench.time().advance(500);
        server.close();

        assertThat(station.readFrames()).map(frame -> frame.substring(0, 6)).endsWith("82f200", "82f103", "8803e8");
        assertThat(station.isOpen()).isFalse();
    }

    @Test
    void damagedRequestsAndFramesLeaveTheServerWorking() {
        Random random = new Random(80);
        for (int round = 0; round < Mutations.ROUNDS; round++) {
            FakeSocket socket = round % 3 == 0 ? station() : connect("127.0.0.2");
            byte[] good = switch (round % 3) {
                case 0 -> Capture.bytes(String.join("", TALKERS_STREAM.subList(1, 6)));
                case 1 -> loginRequest("127.0.0.2", Accounts.USER, "example").getBytes(ISO_8859_1);
                default -> upgradeRequest().getBytes(ISO_8859_1);
            };
            socket.write(Mutations.of(good, random));
            bench.time().advance(60_000);
            assertThat(socket.isOpen()).isFalse();
            socket.channel.finishAndReleaseAll();
        }

        assertThat(leg.counters().get(Count.FAULTS)).isZero();
        assertThat(server.link().clients()).isZero();
        assertThat(station().isOpen()).isTrue();
    }
}
