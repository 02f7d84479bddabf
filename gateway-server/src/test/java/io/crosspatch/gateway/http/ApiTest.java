package io.crosspatch.gateway.http;

import static io.crosspatch.gateway.testing.Site.TOKEN;
import static io.crosspatch.gateway.testing.Site.WITH_TOKEN;
import static io.crosspatch.gateway.testing.Site.leg;
import static io.crosspatch.gateway.testing.Site.patch;
import static io.crosspatch.gateway.testing.Site.patches;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crosspatch.gateway.server.RunningLeg;
import io.crosspatch.gateway.service.Service;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.OnSite;
import io.crosspatch.gateway.testing.Talker;
import io.crosspatch.gateway.testing.UdpParty;
import io.crosspatch.gateway.testing.Web;
import io.crosspatch.gateway.testing.Wire;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The API as a script would use it. */
@Timeout(120)
class ApiTest extends OnSite {
    private static final String FIRE = patch("fire", leg("county"), leg("city"));

    private final short[] speech = Clips.speech(600);
    private final byte[] file = Clips.encode("pcmu", speech);

    @Test
    void patchIsCreatedChangedAndRemovedWhileTheGatewayRuns() throws Exception {
        site.start(WITH_TOKEN, patches(FIRE));
        int in = Live.freePort();
        try (UdpParty party = new UdpParty();
                UdpParty added = new UdpParty()) {
            String body = patch("'ems/1 +ü'", leg("in", in, Live.freePort()), leg("out", 0, party.port()));
            Web.Answer created = site.web().send("POST", "/api/patches", body);
            String path = created.headers().firstValue("location").orElseThrow();
            assertThat(created.status()).isEqualTo(201);
            assertThat(site.web().send("POST", "/api/patches", body).status()).isEqualTo(409);

            ObjectNode definition =
                    (ObjectNode) site.web().get(path + "/definition").json();
            definition
                    .withArray("legs")
                    .addObject()
                    .put("name", "added")
                    .put("protocol", "rtp")
                    .put("codec", "pcmu")
                    .put("listen", 0)
                    .put("peer", added.port());
            assertThat(site.web()
                            .send("PUT", path, definition.toPrettyString().replace("  ", "\t"))
                            .status())
                    .isEqualTo(200);
            party.send(in, Wire.packets("pcmu", file));
            assertThat(Wire.file("pcmu", party.receiveRtp())).startsWith(file);
            assertThat(Wire.file("pcmu", added.receiveRtp())).startsWith(file);

            assertThat(site.web().send("DELETE", path, "").status()).isEqualTo(204);
            assertThat(site.web().get(path).status()).isEqualTo(404);
            new UdpParty("127.0.0.1", in).close();
        }
    }

    @Test
    void faultyPatchIsRefusedWithEveryProblem() throws Exception {
        int taken = Live.freePort();
        site.start(WITH_TOKEN, patches(patch("fire", leg("county", taken, Live.freePort()))));

        Web.Answer misspelt =
                site.web().send("PUT", "/api/patches/new", "hang-tim: 1s\nlegs:\n  - {name: a, protocol: rtq}");
        assertThat(misspelt.status()).isEqualTo(422);
        assertThat(misspelt.body()).contains("request:1: hang-tim: unknown key", "request:3: protocol: unknown value");
        assertThat(site.web()
                        .send("POST", "/api/patches", patch("new", leg("a", taken, Live.freePort())))
                        .body())
                .contains("already used");
        for (String body :
                List.of("", "[]", "text", "{", "{\"legs\": 1}", "{\"a\":".repeat(5000), "\0", patch("other"))) {
            assertThat(site.web().send("PUT", "/api/patches/new", body).status())
                    .as(body)
                    .isEqualTo(422);
        }
        try (UdpParty squatter = new UdpParty()) {
            Web.Answer unbound =
                    site.web().send("POST", "/api/patches", patch("new", leg("a", squatter.port(), Live.freePort())));
            assertThat(unbound.status()).isEqualTo(409);
        }
        assertThat(site.web().get("/api/patches").json().get("total").asInt()).isOne();
    }

    @Test
    void patchMayNameNoFileOutsideTheAllowedFolders() throws Exception {
        Path allowed = Files.createDirectory(folder.resolve("tables"));
        Files.writeString(allowed.resolve("ids.csv"), "1,2\n");
        Files.createSymbolicLink(
                allowed.resolve("link.csv"), Files.writeString(folder.resolve("private.csv"), "1,hidden\n"));
        site.start(WITH_TOKEN, "http-folders: tables", patches(FIRE));

        Set<String> answers = new HashSet<>();
        for (String path :
                List.of("private.csv", "missing.csv", "tables/../private.csv", "tables/link.csv", folder + "/token")) {
            answers.add(putWithTable(path).body());
        }
        assertThat(answers).singleElement().asString().contains("http-folders").doesNotContain("hidden", TOKEN);
        assertThat(putWithTable("tables/ids.csv").status()).isEqualTo(201);
    }

    private Web.Answer putWithTable(String path) {
        return site.web()
                .send("PUT", "/api/patches/new", patch("new", leg("a", 0, Live.freePort(), "id-map: '" + path + "'")));
    }

    @Test
    void legOfTheFileKeepsItsFilesOnlyWhileItIsUnchanged() throws Exception {
        Files.writeString(folder.resolve("private.csv"), "1,2\n");
        String mapped = leg("county", 0, Live.freePort(), "id-map: private.csv");
        Service service = site.start(WITH_TOKEN, patches(patch("fire", mapped)));
        RunningLeg before = Live.leg(service.gateway(), "county");

        assertThat(site.web()
                        .send("PUT", "/api/patches/fire", patch("fire", leg("city"), mapped))
                        .status())
                .isEqualTo(200);
        assertThat(Live.leg(service.gateway(), "county")).isSameAs(before);
        assertThat(site.web()
                        .send("PUT", "/api/patches/copy", patch("copy", mapped))
                        .status())
                .isEqualTo(422);
        String redirected = leg("county", 0, Live.freePort(), "id-map: private.csv");
        assertThat(site.web()
                        .send("PUT", "/api/patches/fire", patch("fire", redirected))
                        .status())
                .isEqualTo(422);
    }

    @Test
    void secretIsNeverShownAndCannotBeBorrowed() throws Exception {
        Files.writeString(folder.resolve("pin"), "90210377");
        String phones = "{name: phones, protocol: sip, extension: %d, pin: %s}";
        site.start(
                WITH_TOKEN,
                "sip: {listen: " + Live.freePort() + ", allow: 127.0.0.1}",
                patches(patch("fire", phones.formatted(7001, "{file: pin}"))));

        for (String path : List.of("/api", "/api/patches", "/api/patches/fire/definition", "/metrics")) {
            assertThat(site.web().get(path).body()).doesNotContain("90210377", TOKEN);
        }
        String definition = site.web().get("/api/patches/fire/definition").body();
        assertThat(site.web().send("PUT", "/api/patches/fire", definition).status())
                .isEqualTo(200);
        assertThat(site.web()
                        .send("POST", "/api/patches", patch("new", phones.formatted(7002, "{file: pin}")))
                        .body())
                .contains("only name a file that is in");
        assertThat(site.web()
                        .send("POST", "/api/patches", patch("new", phones.formatted(7002, "{env: PATH}")))
                        .body())
                .contains("may not read the environment");
    }

    @Test
    void mutedLegIsNotHeardAndDisabledLegHearsNothing() throws Exception {
        Service service = site.start(WITH_TOKEN, patches(patch("fire", leg("county"), leg("city"), leg("third"))));
        Talker county = site.talker("fire", "county");
        Talker city = site.talker("fire", "city");
        Talker third = site.talker("fire", "third");
        site.web().send("PUT", "/api/patches/fire/legs/county/mode", "{\"mode\": \"muted\"}");
        site.web().send("PUT", "/api/patches/fire/legs/third/mode", "{\"mode\": \"disabled\"}");
        service.reload();

        county.say(1, "", speech);
        city.say(2, "", speech);
        Live.await("the muted leg has heard", () -> county.heardEnds() == 1);

        assertThat(county.heardTalkers()).containsExactly(2);
        assertThat(city.heardTalkers()).isEmpty();
        assertThat(third.heardTalkers()).isEmpty();
        assertThat(site.web()
                        .send("PUT", "/api/patches/fire/legs/none/mode", "mode: muted")
                        .status())
                .isEqualTo(404);
        assertThat(site.web()
                        .send("PUT", "/api/patches/fire/legs/city/mode", "mode: loud")
                        .status())
                .isEqualTo(422);
    }

    @Test
    void listenerGetsExactlyTheSpeechAndEndsWithThePatch() throws Exception {
        site.start(WITH_TOKEN, patches(FIRE));
        try (InputStream audio = site.web().open("/api/patches/fire/audio")) {
            assertThat(new String(audio.readNBytes(44), US_ASCII))
                    .startsWith("RIFF")
                    .contains("WAVEfmt ", "data");
            site.talker("fire", "county").say(1, "", speech);

            assertThat(audio.readNBytes(2 * speech.length)).isEqualTo(Clips.encode("pcm", Clips.decode("pcmu", file)));
            site.web().send("DELETE", "/api/patches/fire", "");
            assertThat(audio.readAllBytes().length).as("the rest").isLessThan(1000);
        }
    }

    @Test
    void eventsTellOfTalkersChangesAndReloads() throws Exception {
        site.start(WITH_TOKEN, patches(FIRE, patch("other", leg("a"))));
        try (BufferedReader events =
                new BufferedReader(new InputStreamReader(site.web().open("/api/events?patch=fire"), UTF_8))) {
            assertThat(next(events, "health").get("status").asText()).isEqualTo("ok");
            site.talker("other", "a").say(1, "", speech);
            site.talker("fire", "county").say(4711, "a\n\nevent: forged", speech);
            assertThat(next(events, "started").get("alias").asText()).isEqualTo("a\n\nevent: forged");
            assertThat(next(events, "ended").get("duration_ms").asInt()).isEqualTo(600);

            site.web().send("PUT", "/api/patches/fire/legs/city/mode", "mode: muted");
            assertThat(next(events, "changed").at("/legs/1/mode").asText()).isEqualTo("muted");
            site.web().send("DELETE", "/api/patches/fire", "");
            assertThat(next(events, "removed").get("name").asText()).isEqualTo("fire");
            site.write("nonsense").web().send("POST", "/api/reload", "");
            // Health is looked at by the clock, so either may come first.
            String lastTwo = events.lines().limit(6).collect(Collectors.joining(" "));
            assertThat(lastTwo).contains("event: reload", "\"applied\":false", "event: health", "degraded");
        }
    }

    private static JsonNode next(BufferedReader events, String type) throws IOException {
        assertThat(events.lines().filter(line -> line.startsWith("event: ")).findFirst())
                .contains("event: " + type);
        return Web.parse(events.readLine().substring("data: ".length()));
    }

    @Test
    void patchesArePagedSearchedAndOrderedByActivity() throws Exception {
        site.start(patches(patch("a", leg("x")), patch("b", leg("Yonder")), patch("c", leg("x"))));
        site.talker("c", "x").say(1, "", speech);
        Live.await(
                "it is over",
                () -> site.web().get("/api/transmissions?patch=c").body().contains("end-marker"));

        assertThat(names("offset=1&limit=1")).containsExactly("b");
        assertThat(names("match=yON")).containsExactly("b");
        assertThat(names("order=activity")).containsExactly("c", "a", "b");
        assertThat(site.web().get("/api/patches?limit=1001").status()).isEqualTo(400);
    }

    private List<String> names(String query) {
        return site.web()
                .get("/api/patches?" + query)
                .json()
                .get("patches")
                .valueStream()
                .map(patch -> patch.get("name").asText())
                .toList();
    }
}
