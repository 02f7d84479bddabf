package io.crosspatch.gateway.leg.sip.auth;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.leg.sip.testing.Mutations;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigestTest {
    private static final String NONCE = "7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v";
    private static final String CLIENT_NONCE = "f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ";
    private static final Credentials MUFASA = new Credentials("Mufasa", new Secret("Circle of Life"));

    private static String challenge(String algorithm) {
        return "Digest realm=\"http-auth@example.org\", qop=\"auth, auth-int\", algorithm=" + algorithm + ", nonce=\""
                + NONCE + "\", opaque=\"o\"";
    }

    /** RFC 7616 §3.9.1. */
    @ParameterizedTest
    @CsvSource({
        "MD5, 8ca523f5e9506fed4657c9700eebdbec",
        "SHA-256, 753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1"
    })
    void answerIsThatOfTheStandardsExample(String algorithm, String response) {
        Digest challenge = Digest.parse(challenge(algorithm)).orElseThrow();

        assertThat(DigestClient.answer(challenge, "GET", "/dir/index.html", MUFASA, CLIENT_NONCE))
                .contains("response=\"" + response + "\"", "opaque=\"o\"");
    }

    @Test
    void whateverChallengeIsReadIsAnsweredOnOneLineThatReadsBack() {
        List<Digest> read = Mutations.of(challenge("MD5"), 1, 2000)
                .flatMap(text -> Digest.parse(text).stream())
                .toList();

        assertThat(read).isNotEmpty().allSatisfy(challenge -> {
            String answer = DigestClient.answer(challenge, "INVITE", "sip:a", MUFASA, "c");
            assertThat(answer).doesNotContain("\r", "\n", "Circle");
            assertThat(Digest.parse(answer).orElseThrow().get("nonce")).isEqualTo(challenge.get("nonce"));
        });
    }
}
