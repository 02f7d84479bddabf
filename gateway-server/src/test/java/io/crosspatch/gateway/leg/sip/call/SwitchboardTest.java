package io.crosspatch.gateway.leg.sip.call;

import static io.crosspatch.gateway.leg.sip.call.Lab.PHONE;
import static io.crosspatch.gateway.leg.sip.call.Lab.STRANGER;
import static io.crosspatch.gateway.leg.sip.call.Lab.sdp;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.leg.sip.auth.Digest;
import io.crosspatch.gateway.leg.sip.media.Media;
import io.crosspatch.gateway.leg.sip.testing.Script;
import io.crosspatch.gateway.leg.sip.testing.SipText;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwitchboardTest {
    private final Lab lab = new Lab(Lab.DESK);

    @BeforeEach
    void addLeg() {
        lab.answering("7001");
    }

    @ParameterizedTest
    @CsvSource({
        "OPTIONS, any, 0, Subject: ping, 200",
        "INVITE, 7009, 0, Subject: unknown extension, 404",
        "INVITE, 7001, 18, Subject: only G.729, 488",
        "INVITE, 7001, 0, Require: 100rel, 420",
        "INVITE, 7001, 0, Content-Type: text/plain, 415",
        "INVITE, 7001, 0, 'Supported: timer\r\nSession-Expires: 30', 422",
        "INVITE, 7001, 0, Content-Length: 9999, 400",
        "INVITE, 7001, 0, Record-Route: <mailto:a@b.invalid>, 400",
        "REGISTER, 7001, 0, Subject: we are no registrar, 405",
        "CANCEL, 7001, 0, Subject: of nothing, 481",
        "BYE, 7001, 0, Subject: of nothing, 481"
    })
    void requestGetsItsStatusAndNothingIsKept(
            String method, String extension, String formats, String header, int status) {
        assertThat(lab.receive(PHONE, Lab.script(PHONE, extension).request(method, sdp(formats), header))
                        .status())
                .isEqualTo(status);
        assertThat(lab.audio).isEmpty();
        assertThat(lab.time.isIdle()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "'Allow: A', ',A'",
        "'Supported: a', '\r\nSupported: a'",
        "'Record-Route: <sip:a>', ';a'",
        "'Record-Route: <sip:a', '?a=b&'"
    })
    void headOfTooManyItemsIsDropped(String header, String item) {
        assertThat(invite(PHONE, header + item.repeat(256)).status()).isZero();
        assertThat(lab.count("discarded", "reason", "too-large")).isOne();
    }

    @Test
    void headersThatWeDoNotUseAreNotCounted() {
        assertThat(invite(PHONE, "Accept: a/b" + ",a/b".repeat(3000)).status()).isEqualTo(200);
    }

    @Test
    void whenPastRequestsFillTheirMemoryCallsCanStillEnd() {
        Script call = Lab.script(PHONE, "7001");
        lab.connect(call);
        String padding = "Supported: " + "a".repeat(15_000);

        assertThat(Stream.generate(() -> {
                            lab.time.advance(50);
                            return lab.receive(PHONE, call.request("OPTIONS", "", padding))
                                    .status();
                        })
                        .limit(400)
                        .distinct())
                .containsExactly(200, 503);
        assertThat(invite(PHONE, padding).status()).isEqualTo(503);
        assertThat(lab.audio.get(1).closed).isTrue();
        assertThat(lab.receive(PHONE, call.request("BYE", "", padding)).status())
                .isEqualTo(200);

        lab.time.advance(40_000);
        assertThat(invite(PHONE, padding).status()).isEqualTo(200);
    }

    @Test
    void callsOverEitherLimitAreRefused() {
        lab.answering("7002");

        assertThat(Stream.of("7001", "7001", "7001", "7002", "7002")
                        .map(extension -> lab.receive(
                                        PHONE, Lab.script(PHONE, extension).request("INVITE", sdp("0")))
                                .status()))
                .containsExactly(200, 200, 503, 200, 503);
    }

    @Test
    void strangerIsForbiddenTenTimesAndThenIgnored() {
        Lab closed = new Lab();
        closed.answering("7001");
        Supplier<Integer> attempt =
                () -> closed.receive(STRANGER, Lab.script(STRANGER, "7001").request("INVITE", sdp("0")))
                        .status();

        assertThat(Stream.generate(attempt).limit(10)).containsOnly(403);
        assertThat(attempt.get()).isZero();
        closed.time.advance(6000);
        assertThat(attempt.get()).isEqualTo(403);
        assertThat(closed.count("auth.failures", "reason", "network")).isEqualTo(11);
    }

    @Test
    void strangersFloodIsCutShortAndAnAllowedHostsIsNot() {
        assertThat(IntStream.range(0, 1000).filter(i -> lab.switchboard.admits(STRANGER.host())))
                .hasSize(200);
        assertThat(IntStream.range(0, 1000).filter(i -> lab.switchboard.admits(PHONE.host())))
                .hasSize(1000);
    }

    @Test
    void passwordServesOnceFromOneHostForAShortTime() {
        String used = authorization("secret");
        assertThat(invite(STRANGER, used).status()).isEqualTo(200);
        assertThat(lab.audio.get(0).party.alias()).isEqualTo("Desk 1");

        assertThat(invite(STRANGER, used).header("WWW-Authenticate"))
                .as("a replay")
                .contains("stale=true");
        assertThat(invite(Lab.PBX, authorization("secret")).status())
                .as("from another host")
                .isEqualTo(401);
        String old = authorization("secret");
        lab.time.advance(30_000);
        assertThat(invite(STRANGER, old).header("WWW-Authenticate")).contains("stale=true");
    }

    @Test
    void guessingIsLimited() {
        String right = authorization("secret");

        assertThat(IntStream.range(0, 10)
                        .map(guess ->
                                invite(STRANGER, authorization("guess" + guess)).status()))
                .containsOnly(403);
        assertThat(invite(STRANGER, right).status()).isZero();
        assertThat(lab.count("auth.failures", "reason", "credentials")).isEqualTo(10);
        assertThat(lab.audio).isEmpty();
    }

    @Test
    void strangerCannotTellWhichExtensionsExist() {
        assertThat(lab.receive(STRANGER, Lab.script(STRANGER, "7009").request("INVITE", ""))
                        .status())
                .isEqualTo(401);
    }

    @Test
    void callerWithTenWrongPinsIsRefused() {
        lab.connect(Lab.script(PHONE, "7001"));
        IntStream.range(0, 10).forEach(i -> lab.audio.get(0).listener.happened(Media.Event.WRONG_PIN));

        assertThat(invite(PHONE, "Subject: again").status()).isEqualTo(403);
    }

    private SipText invite(Flow from, String header) {
        return lab.receive(from, Lab.script(from, "7001").request("INVITE", sdp("0"), header));
    }

    private String authorization(String password) {
        String nonce = invite(STRANGER, "Subject: first").find("nonce=\"(\\w+)\"");
        String response =
                md5(md5("desk:lab:" + password) + ":" + nonce + ":00000001:abc:auth:" + md5("INVITE:sip:7001"));
        return "Authorization: Digest username=\"desk\", realm=\"lab\", nonce=\"" + nonce
                + "\", uri=\"sip:7001\", qop=auth, nc=00000001, cnonce=\"abc\", response=\"" + response + "\"";
    }

    private static String md5(String text) {
        return Digest.hex("MD5", text);
    }
}
