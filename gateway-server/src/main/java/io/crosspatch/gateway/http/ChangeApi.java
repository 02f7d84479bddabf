package io.crosspatch.gateway.http;

import static io.netty.handler.codec.http.HttpResponseStatus.CONFLICT;
import static io.netty.handler.codec.http.HttpResponseStatus.CREATED;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.NO_CONTENT;
import static io.netty.handler.codec.http.HttpResponseStatus.OK;
import static io.netty.handler.codec.http.HttpResponseStatus.UNPROCESSABLE_ENTITY;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Node;
import io.crosspatch.gateway.config.Nodes;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Reading;
import io.crosspatch.gateway.config.Section;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.server.LiveConfig;
import io.crosspatch.gateway.server.Reload;
import io.crosspatch.gateway.server.RunningPatch;
import io.netty.handler.codec.http.HttpHeaderNames;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes that change the gateway. Each change is logged with the address that asked for it. */
final class ChangeApi {
    private static final Logger LOG = LoggerFactory.getLogger(ChangeApi.class);

    private static final Key<PatchLeg.Mode> MODE =
            Key.required("mode", Types.choice(PatchLeg.Mode.class), "What to make of the leg.");

    private interface Change {
        Response make() throws ConfigException, IOException;
    }

    private final Backend backend;
    private final StateApi state;

    ChangeApi(Backend backend, StateApi state) {
        this.backend = backend;
        this.state = state;
    }

    Response reload(Request request) {
        LOG.info("Reload asked for by {}", request.client());
        Reload outcome = backend.config().reload();
        return outcome.succeeded()
                ? Response.json(OK, Views.reload(outcome))
                : Response.error(
                        UNPROCESSABLE_ENTITY, "the file was refused, and nothing has changed", outcome.problems());
    }

    Response create(Request request) {
        return attempt(() -> {
            LiveConfig.Stored stored = backend.config().create(request.body());
            if (!stored.isNew()) {
                throw new Refusal(CONFLICT, "there is already a patch '" + stored.name() + "'; use PUT to change it");
            }
            return stored(stored, request);
        });
    }

    Response put(Request request) {
        return attempt(() -> stored(backend.config().put(request.patchName(), request.body()), request));
    }

    private Response stored(LiveConfig.Stored stored, Request request) {
        LOG.info("Patch '{}' {} by {}", stored.name(), stored.isNew() ? "created" : "changed", request.client());
        RunningPatch patch = backend.gateway().patch(stored.name()).orElseThrow();
        return Response.json(stored.isNew() ? CREATED : OK, Views.patch(patch, backend))
                .with(
                        HttpHeaderNames.LOCATION,
                        "/api/patches/"
                                + URLEncoder.encode(stored.name(), UTF_8).replace("+", "%20"));
    }

    Response remove(Request request) {
        return attempt(() -> {
            backend.config().remove(state.find(request).name());
            LOG.info("Patch '{}' removed by {}", request.patchName(), request.client());
            return Response.text(NO_CONTENT, "");
        });
    }

    Response setMode(Request request) {
        return attempt(() -> {
            RunningPatch patch = state.find(request);
            PatchLeg.Mode mode = modeIn(request.body());
            if (!backend.config().setMode(patch, request.legName(), mode)) {
                throw new Refusal(NOT_FOUND, "the patch has no leg '" + request.legName() + "'");
            }
            LOG.info(
                    "Patch '{}', leg '{}': set to {} by {}",
                    patch.name(),
                    request.legName(),
                    Types.wordFor(mode),
                    request.client());
            return Response.json(OK, Views.patch(patch, backend));
        });
    }

    private static PatchLeg.Mode modeIn(String body) throws ConfigException {
        Problems problems = new Problems("request");
        if (!(Nodes.parse(body, problems) instanceof Node.Mapping mapping)) {
            throw new Refusal(UNPROCESSABLE_ENTITY, "the body should be such as {\"mode\": \"muted\"}");
        }
        Settings settings = Section.of(MODE).read(mapping, new Reading(Path.of(""), Map.of(), problems));
        problems.throwIfAny();
        return settings.get(MODE);
    }

    private static Response attempt(Change change) {
        try {
            return change.make();
        } catch (ConfigException e) {
            return Response.error(UNPROCESSABLE_ENTITY, "the request is faulty, and nothing has changed", e.problems());
        } catch (IOException e) {
            return Response.error(CONFLICT, String.valueOf(e.getMessage()), List.of());
        }
    }
}
