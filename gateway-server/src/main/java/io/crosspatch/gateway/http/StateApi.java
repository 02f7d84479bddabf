package io.crosspatch.gateway.http;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.OK;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crosspatch.gateway.activity.LastHeard;
import io.crosspatch.gateway.activity.Summary;
import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.patch.Transmission;
import io.crosspatch.gateway.server.RunningLeg;
import io.crosspatch.gateway.server.RunningPatch;
import io.crosspatch.gateway.server.Version;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The routes that only read. None of them asks anything of a media loop. */
final class StateApi {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_PATCHES = 1000;
    /** Bounds a response, as a patch may have 256 legs. */
    private static final int MAX_LEGS = 5000;

    /** The order in which patches deserve a place on a screen that cannot show all. */
    private enum Urgency {
        EMERGENCY,
        ON_AIR,
        TROUBLE,
        OTHER
    }

    private record Ranked(RunningPatch patch, Urgency urgency, Instant lastHeard) {}

    private final Backend backend;
    private final Guard guard;

    StateApi(Backend backend, Guard guard) {
        this.backend = backend;
        this.guard = guard;
    }

    Response status(Request request) {
        List<RunningPatch> patches = backend.gateway().patches();
        ObjectNode json = Views.object()
                .put("version", Version.NUMBER)
                .put("time", Summary.format(Instant.now()))
                .put("ready", backend.health().isReady())
                .put("access", Types.wordFor(guard.accessOf(request)))
                .put("token_set", guard.hasToken())
                .put("patches", patches.size())
                .put(
                        "legs",
                        patches.stream().mapToInt(patch -> patch.legs().size()).sum())
                .put("on_air", patches.stream().filter(RunningPatch::isOnAir).count())
                .put("edited_patches", backend.config().editedPatches().size());
        json.set("health", Views.health(backend.health().failures()));
        json.set("reload", Views.reload(backend.config().lastReload()));
        return Response.json(OK, json);
    }

    Response patches(Request request) {
        String wanted = request.parameter("match").orElse("").toLowerCase(Locale.ROOT);
        List<RunningPatch> matching = backend.gateway().patches().stream()
                .filter(patch -> wanted.isEmpty() || matches(patch, wanted))
                .toList();
        Stream<RunningPatch> ordered = switch (request.parameter("order").orElse("config")) {
            case "config" -> matching.stream();
            case "activity" -> byActivity(matching);
            default -> throw new Refusal(BAD_REQUEST, "'order' must be config or activity");
        };
        ObjectNode json = Views.object().put("total", matching.size());
        ArrayNode page = json.putArray("patches");
        int legs = 0;
        for (RunningPatch patch : ordered.skip(request.number("offset", 0, 999_999_999))
                .limit(request.number("limit", DEFAULT_LIMIT, MAX_PATCHES))
                .toList()) {
            legs += patch.legs().size();
            if (legs <= MAX_LEGS) {
                page.add(Views.patch(patch, backend));
            }
        }
        return Response.json(OK, json);
    }

    private static boolean matches(RunningPatch patch, String lowerCase) {
        return Stream.concat(Stream.of(patch.name()), patch.legs().stream().map(RunningLeg::name))
                .anyMatch(name -> name.toLowerCase(Locale.ROOT).contains(lowerCase));
    }

    /** The ranks are taken first, since they change during the sort. */
    private Stream<RunningPatch> byActivity(List<RunningPatch> patches) {
        return patches.stream()
                .map(patch -> new Ranked(
                        patch,
                        urgency(patch),
                        backend.lastHeard().on(patch).map(Summary::started).orElse(Instant.EPOCH)))
                .sorted(Comparator.comparing(Ranked::urgency)
                        .thenComparing(Ranked::lastHeard, Comparator.reverseOrder()))
                .map(Ranked::patch);
    }

    private static Urgency urgency(RunningPatch patch) {
        Transmission onAir = patch.onAir().transmission();
        if (onAir != null) {
            return onAir.marks().emergency() ? Urgency.EMERGENCY : Urgency.ON_AIR;
        }
        return patch.legs().stream().anyMatch(leg -> leg.trouble() != null) ? Urgency.TROUBLE : Urgency.OTHER;
    }

    Response patch(Request request) {
        return Response.json(OK, Views.patch(find(request), backend));
    }

    Response definition(Request request) {
        String json = backend.config().definition(request.patchName()).orElseThrow(() -> noPatch(request));
        return Response.of(OK, Response.JSON, new Response.Whole(json + "\n"));
    }

    Response transmissions(Request request) {
        Optional<String> patch = request.parameter("patch");
        ObjectNode json = Views.object();
        backend.lastHeard().latest().stream()
                .filter(transmission -> patch.map(transmission.patch()::equals).orElse(true))
                .limit(request.number("limit", DEFAULT_LIMIT, LastHeard.KEPT))
                .map(Summary::toJson)
                .forEach(json.putArray("transmissions")::add);
        return Response.json(OK, json);
    }

    /** The patch that the path names. */
    RunningPatch find(Request request) {
        return backend.gateway().patch(request.patchName()).orElseThrow(() -> noPatch(request));
    }

    private static Refusal noPatch(Request request) {
        return new Refusal(NOT_FOUND, "there is no patch '" + request.patchName() + "'");
    }
}
