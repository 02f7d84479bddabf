package io.crosspatch.gateway.http;

import static io.crosspatch.gateway.testing.Site.WITH_TOKEN;
import static io.crosspatch.gateway.testing.Site.leg;
import static io.crosspatch.gateway.testing.Site.patch;
import static io.crosspatch.gateway.testing.Site.patches;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.OnSite;
import io.crosspatch.gateway.testing.Talker;
import io.crosspatch.gateway.testing.Web;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** Keeps {@code openapi.json} and the manual true. */
class OpenApiTest extends OnSite {
    private static final JsonNode DOCUMENT = Web.parse(Page.resource("openapi.json"));

    @Test
    void documentAndManualHaveEveryRouteWithItsAccess() throws Exception {
        List<String> described = new ArrayList<>();
        DOCUMENT.get("paths")
                .properties()
                .forEach(path -> path.getValue().properties().stream()
                        .filter(operation -> operation.getValue().has("security"))
                        .forEach(operation -> described.add("%s %s %s"
                                .formatted(
                                        operation.getKey().toUpperCase(Locale.ROOT),
                                        path.getKey(),
                                        accessOf(operation.getValue().get("security"))))));
        try (Offline server = new Offline("patches: []")) {
            List<Route> routes = server.routes.all();

            assertThat(routes)
                    .map(route -> route.method() + " " + route.template() + " " + route.needs())
                    .containsExactlyInAnyOrderElementsOf(described);
            assertThat(Files.readString(Path.of("../docs/api.md")))
                    .contains(routes.stream()
                            .map(route -> "`" + route.method() + " " + route.template() + "`")
                            .toList());
        }
    }

    private static Access accessOf(JsonNode security) {
        if (security.isEmpty()) {
            return Access.PROBE;
        }
        return security.findValue("readToken") == null ? Access.CONTROL : Access.READ;
    }

    @Test
    void answersHaveTheFieldsAndTypesOfTheirSchemas() throws Exception {
        site.start(WITH_TOKEN, patches(patch("fire", leg("county"), leg("city"))));
        Talker talker = site.talker("fire", "county");
        talker.say(1, "", Clips.speech(100));
        Live.await(
                "it is over", () -> site.web().get("/api/transmissions").body().contains("end-marker"));
        talker.say(2, "Engine 2", Clips.speech(2500));
        Live.await(
                "it is on the air", () -> site.web().get("/api/patches").body().contains("level_dbov"));

        for (String path : List.of("/api/patches/{patch}", "/api/patches", "/api", "/api/transmissions")) {
            JsonNode schema = DOCUMENT.get("paths").get(path).at("/get/responses/200/content/application~1json/schema");
            check(site.web().get(path.replace("{patch}", "fire")).json(), schema);
        }
        check(site.web().get("/nothing").json(), DOCUMENT.at("/components/schemas/Error"));
    }

    private static void check(JsonNode value, JsonNode schema) {
        if (schema.has("$ref")) {
            check(value, DOCUMENT.at(schema.get("$ref").asText().substring(1)));
        } else if (schema.has("anyOf")) {
            check(value, schema.get("anyOf").get(value.isNull() ? 1 : 0));
        } else {
            String type = value.isIntegralNumber()
                    ? "integer"
                    : value.getNodeType().name().toLowerCase(Locale.ROOT);
            assertThat(schema.path("type").toString())
                    .as("the type of %s", value)
                    .contains(type);
            assertThat(!schema.has("enum") || schema.get("enum").valueStream().anyMatch(value::equals))
                    .as("%s", value)
                    .isTrue();
            schema.path("required")
                    .forEach(name -> assertThat(value.has(name.asText()))
                            .as("%s in %s", name, value)
                            .isTrue());
            value.properties()
                    .forEach(field -> check(
                            field.getValue(),
                            schema.has("properties")
                                    ? schema.get("properties").path(field.getKey())
                                    : schema.get("additionalProperties")));
            if (value.isArray()) {
                value.forEach(item -> check(item, schema.get("items")));
            }
        }
    }
}
