package io.crosspatch.gateway.http;

import static io.crosspatch.gateway.http.Offline.request;
import static io.crosspatch.gateway.testing.Site.TOKEN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.leg.sip.testing.Mutations;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No patch here can open a leg, so no damaged address is ever used. */
class RequestMutationTest {
    private static final String CLIENT = "192.0.2.1";
    private static final int ROUNDS = 400;

    @AutoClose
    private final Offline server = new Offline("patches: [{name: 'fire é', hang-time: 777ms, legs: []}]");

    RequestMutationTest() throws Exception {}

    /** The status, or 0 if the server waits for more. */
    private int statusOf(String request) {
        server.time.advance(6000);
        String answer = server.ask(CLIENT, request);
        assertThat(answer).as(request).doesNotContain("HTTP/1.1 5", TOKEN);
        return answer.isEmpty() ? 0 : Integer.parseInt(answer.substring(9, 12));
    }

    private static Stream<String> damaged(String valid) {
        return Mutations.of(valid.getBytes(UTF_8), valid.length(), ROUNDS).map(bytes -> new String(bytes, ISO_8859_1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GET /api/patches/fire%20%C3%A9/definition",
                "GET /api/patches?match=fire&order=activity&offset=0&limit=10",
                "GET /api/transmissions?patch=fire+%C3%A9&limit=5",
                "HEAD /api/events?patch=fire"
            })
    void damagedAddressIsAnsweredOrRefused(String line) {
        assertThat(damaged(line).map(each -> statusOf(request(each, TOKEN, ""))).distinct())
                .contains(200, 400, 404)
                .doesNotContain(0);
    }

    @Test
    void damagedHeadNeverControlsWithoutTheToken() {
        String head =
                "Origin: http://localhost:8080\r\nSec-Fetch-Site: same-origin\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n0";
        String valid =
                request("GET /api/patches/fire%20%C3%A9/definition", TOKEN, "").replace("Content-Length: 0", head);
        Set<Integer> seen = new HashSet<>();

        damaged(valid).forEach(each -> {
            int status = statusOf(each);
            seen.add(status);
            if (!each.contains(TOKEN)) {
                assertThat(server.ask(CLIENT, each)).as(each).doesNotContain("777ms");
            }
        });

        assertThat(server.ask(CLIENT, valid)).contains("777ms");
        assertThat(seen).contains(200, 400, 401, 403);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        PUT /api/patches/b | {"name": "b", "hang-time": "500ms", "talk-timeout": "3m", "record": false, "shard": 0, "legs": []}
        PUT /api/patches/b | {hang-time: &t 1s, break-in: *t, legs: [{name: c, protocol: sip, dial: 'sip:1@127.0.0.1', caller-ids: {1: 2}}]}
        PUT /api/patches/fire%20%C3%A9/legs/city/mode | {"mode": "muted"}
        """)
    void damagedBodyIsTakenOrItsProblemIsNamed(String line, String body) {
        assertThat(damaged(body)
                        .map(each -> statusOf(request(line, TOKEN, each)))
                        .distinct())
                .contains(422)
                .isSubsetOf(200, 201, 404, 413, 422);
    }
}
