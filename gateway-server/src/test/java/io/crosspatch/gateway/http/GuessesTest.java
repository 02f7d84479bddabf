package io.crosspatch.gateway.http;

import static io.crosspatch.gateway.testing.Site.TOKEN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GuessesTest {
    private static final String GUESSER = "192.0.2.1";

    @AutoClose
    private final Offline server = new Offline("patches: []");

    GuessesTest() throws Exception {}

    private String ask(String host, String line, String token) {
        return server.ask(host, Offline.request(line, token, ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"POST /api/reload", "GET /api", "GET /healthz", "GET /", "GET /nowhere"})
    void afterTenWrongTokensNoRouteShowsWhichIsRight(String line) {
        assertThat(IntStream.range(0, 10).mapToObj(guess -> ask(GUESSER, line, "guess" + guess)))
                .noneMatch(answer -> answer.startsWith("HTTP/1.1 429"));

        server.time.advance(5999);
        assertThat(ask(GUESSER, line, TOKEN))
                .startsWith("HTTP/1.1 429")
                .contains("retry-after: 6")
                .isEqualTo(ask(GUESSER, line, "another"));
        assertThat(ask(GUESSER, "GET /healthz", "")).as("with no token").startsWith("HTTP/1.1 200");
        assertThat(ask("192.0.2.2", "POST /api/reload", TOKEN))
                .as("from another host")
                .startsWith("HTTP/1.1 200");

        server.time.advance(1);
        assertThat(ask(GUESSER, "POST /api/reload", TOKEN)).startsWith("HTTP/1.1 200");
    }

    @Test
    void pagesThatRepeatOldTokensDoNotShutTheirHostOut() {
        IntStream.range(0, 100).forEach(refresh -> ask(GUESSER, "GET /api", "old" + refresh % 3));

        assertThat(ask(GUESSER, "POST /api/reload", TOKEN)).startsWith("HTTP/1.1 200");
    }
}
