package io.crosspatch.gateway.leg.brew;

import static io.crosspatch.gateway.leg.testing.Capture.TALKER;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.leg.testing.FarEnd.Flag;
import io.crosspatch.gateway.leg.testing.Mutations;
import io.crosspatch.gateway.testing.Bench;
import io.netty.channel.ChannelFuture;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrewClientTest {
    private static final List<String> REPLIES = captured(8080, 51890);
    private static final String UPGRADED = captured(8080, 51892).get(0);

    private final Bench bench = new Bench();
    private final BrewFarEnd otherLeg = new BrewFarEnd(bench);
    private final List<FakeSocket> sockets = new ArrayList<>();
    private final List<Long> dialMillis = new ArrayList<>();
    private final List<String> requests = new ArrayList<>();
    private final List<InetSocketAddress> dialled = new ArrayList<>();
    private InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 8080);
    private boolean listening = true;
    private final BrewClient client = new BrewClient(
            Accounts.leg("peer: 8080, issi: 1234567, " + Accounts.LOGIN), bench.leg(), () -> address, this::dial);

    private static List<String> captured(int from, int to) {
        return Capture.hexBetween("brew-group-call-tcp", from, to).stream()
                .map(hex -> new String(Capture.bytes(hex), ISO_8859_1))
                .toList();
    }

    private ChannelFuture dial(InetSocketAddress target) {
        dialMillis.add(Math.round(bench.time().millis()));
        dialled.add(target);
        sockets.add(new FakeSocket());
        return listening
                ? socket().channel.newSucceededFuture()
                : socket().channel.newFailedFuture(new ConnectException("Connection refused"));
    }

    @AfterEach
    void closeConnections() {
        sockets.forEach(socket -> socket.channel.finishAndReleaseAll());
    }

    private FakeSocket socket() {
        return sockets.get(sockets.size() - 1);
    }

    /** Gives freetetra's replies to the login that has begun. */
    private void answer(UnaryOperator<String> change) throws NoSuchAlgorithmException {
        for (String reply : List.of(REPLIES.get(0), REPLIES.get(1), UPGRADED)) {
            String request = socket().read();
            requests.add(request);
            String key = request.replaceFirst("(?si).*Sec-WebSocket-Key: (\\S+).*", "$1");
            byte[] accept = MessageDigest.getInstance("SHA-1")
                    .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(ISO_8859_1));
            socket().write(change.apply(reply.replace(
                    "SomtgA0/XBgol0SiU6ERAO2khQM=", Base64.getEncoder().encodeToString(accept))));
        }
    }

    private void logIn() throws NoSuchAlgorithmException {
        answer(UnaryOperator.identity());
    }

    @Test
    void digestIsThatOfTheCapture() {
        String challenge = REPLIES.get(0).replaceFirst("(?s).*Www-Authenticate: ([^\r]*).*", "$1");

        String credentials = Digest.parse(challenge).answer(Accounts.USER, new Secret("example"), "/brew/", "0a4f113b");

        assertThat(captured(51890, 8080).get(1)).contains("Authorization: " + credentials + "\r\n");
        assertThat(Digest.parse(credentials).proves("TETRA Homebrew", new Secret("example"), "/brew/"))
                .isTrue();
        assertThat(Digest.parse(credentials).proves("TETRA Homebrew", new Secret("example"), "/other/"))
                .isFalse();
    }

    @Test
    void logsInAffiliatesAndHearsWhatFreetetraSent() throws Exception {
        bench.time().advance(1);
        logIn();
        assertThat(requests)
                .allMatch(request -> request.contains("User-Agent: ") && request.contains("127.0.0.1:8080"));
        assertThat(requests.get(1)).contains("Digest username=\"123456700\"").doesNotContain("example");
        assertThat(requests.get(2)).startsWith("GET /brew/ws/d33a213706dab92aff023067c28e5880 ");
        assertThat(socket().readFrames())
                .map(frame -> frame.substring(0, 14))
                .containsExactly("82f00187d61200", "82f00887d61200");

        List<String> stream = captured(8080, 51908);
        socket().write(String.join("", stream.subList(1, 16)));
        bench.time().advance(2000);

        assertThat(socket().readFrames()).as("the answer to its ping").containsExactly("8a6862");
        assertThat(String.join("", otherLeg.calls().get(0).speech))
                .isEqualTo(String.join("", Capture.lines("payload-acelp.txt")));
        assertThat(otherLeg.calls().get(0).talkers).containsExactly(TALKER);
    }

    @Test
    void absentCoreIsTriedForEverWithBackOffAtItsNewestAddress() throws Exception {
        listening = false;
        bench.time().advance(3_600_000);
        assertThat(client.link().detail()).isEqualTo("127.0.0.1:8080: Connection refused");
        assertThat(dialMillis).startsWith(0L, 1000L, 3000L, 7000L, 15_000L, 31_000L, 61_000L, 91_000L);

        listening = true;
        address = new InetSocketAddress("127.0.0.2", 8080);
        bench.time().advance(1000);
        logIn();
        assertThat(client.link().up()).isTrue();
        assertThat(dialled).endsWith(address);
    }

    @Test
    void nameThatIsNotFoundYetIsWaitedFor() {
        InetSocketAddress found = address;
        address = null;
        bench.time().advance(10_000);
        address = found;
        bench.time().advance(10_000);

        assertThat(dialMillis).containsExactly(15_000L);
    }

    @Test
    void coreThatRestartsInMidCallIsJoinedAgainWithAProperStart() throws Exception {
        bench.time().advance(1);
        logIn();
        otherLeg.talk(11_000, TALKER, Flag.NONE, otherLeg.speech(0, 3000));
        bench.time().advance(11_500);
        socket().channel.finishAndReleaseAll();
        bench.time().advance(999);
        assertThat(client.link().up()).isFalse();

        bench.time().advance(1);
        logIn();
        bench.time().advance(300);
        client.close();

        assertThat(socket().readFrames().stream()
                        .map(frame -> frame.substring(0, 6))
                        .distinct())
                .containsExactly("82f001", "82f008", "82f102", "82f200", "82f103", "82f009", "82f000", "8803e8");
    }

    @Test
    void coreThatNeverAnswersIsGivenUpOnAndTriedAgain() {
        bench.time().advance(21_000);

        assertThat(client.link().detail()).endsWith("no answer");
        assertThat(sockets).map(FakeSocket::isOpen).containsExactly(false, true);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            200 OK                  | 401 No     | it refused the login (HTTP 401)
            401 Unauthorized        | 404 No     | it refused to connect (HTTP 404)
            Digest realm            | Basic realm | it asks for a login other than Digest with MD5
            /brew/ws/               | <html> /w  | its reply is not a Brew server's; check 'path'
            101 Switching Protocols | 503 Full   | it refused to connect (HTTP 503)
            """)
    void failedLoginSaysWhy(String good, String bad, String why) throws Exception {
        bench.time().advance(1);
        answer(reply -> reply.replace(good, bad).replace("Upgrade: websocket", "Content-Length: 0"));

        assertThat(client.link().detail()).endsWith(why);
    }

    @Test
    void damagedRepliesLeaveTheClientTrying() throws Exception {
        Random random = new Random(443);
        for (int round = 0; round < Mutations.ROUNDS; round++) {
            awaitDial();
            answer(reply -> random.nextBoolean()
                    ? reply
                    : new String(Mutations.of(reply.getBytes(ISO_8859_1), random), ISO_8859_1));
        }
        awaitDial();
        logIn();

        assertThat(client.link().up()).isTrue();
        assertThat(sockets).filteredOn(FakeSocket::isOpen).hasSize(1);
    }

    private void awaitDial() {
        int before = sockets.size();
        for (int seconds = 0; seconds < 62 && sockets.size() == before; seconds++) {
            bench.time().advance(1000);
        }
        assertThat(sockets).hasSizeGreaterThan(before);
    }
}
