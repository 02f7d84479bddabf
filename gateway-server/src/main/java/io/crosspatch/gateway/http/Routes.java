package io.crosspatch.gateway.http;

import static io.crosspatch.gateway.http.Access.CONTROL;
import static io.crosspatch.gateway.http.Access.PROBE;
import static io.crosspatch.gateway.http.Access.READ;
import static io.netty.handler.codec.http.HttpMethod.DELETE;
import static io.netty.handler.codec.http.HttpMethod.GET;
import static io.netty.handler.codec.http.HttpMethod.POST;
import static io.netty.handler.codec.http.HttpMethod.PUT;
import static io.netty.handler.codec.http.HttpResponseStatus.METHOD_NOT_ALLOWED;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.OK;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import java.util.List;
import java.util.stream.Collectors;

/** Everything that the server answers, and who may ask. {@code openapi.json} describes the same. */
final class Routes {
    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";

    private final Guard guard;
    private final List<Route> all;

    Routes(Backend backend, Guard guard, Events events) {
        this.guard = guard;
        Page page = new Page(guard);
        Probes probes = new Probes(backend.health(), guard);
        StateApi state = new StateApi(backend, guard);
        ChangeApi changes = new ChangeApi(backend, state);
        all = List.of(
                new Route(GET, "/", PROBE, page::serve),
                new Route(GET, "/healthz", PROBE, probes::health),
                new Route(GET, "/readyz", PROBE, request -> probes.readiness()),
                new Route(GET, "/metrics", READ, request -> metrics(backend)),
                new Route(GET, "/api", READ, state::status),
                new Route(GET, "/api/openapi.json", READ, request -> openApi()),
                new Route(GET, "/api/transmissions", READ, state::transmissions),
                new Route(
                        GET,
                        "/api/events",
                        READ,
                        request -> stream(request, READ, "text/event-stream", events.source(request))),
                new Route(POST, "/api/reload", CONTROL, changes::reload),
                new Route(GET, "/api/patches", READ, state::patches),
                new Route(POST, "/api/patches", CONTROL, changes::create),
                new Route(GET, "/api/patches/{patch}", READ, state::patch),
                new Route(PUT, "/api/patches/{patch}", CONTROL, changes::put),
                new Route(DELETE, "/api/patches/{patch}", CONTROL, changes::remove),
                new Route(GET, "/api/patches/{patch}/definition", CONTROL, state::definition),
                new Route(
                        GET,
                        "/api/patches/{patch}/audio",
                        CONTROL,
                        request -> stream(
                                request, CONTROL, "audio/wav", new Listening(backend.gateway(), state.find(request)))),
                new Route(PUT, "/api/patches/{patch}/legs/{leg}/mode", CONTROL, changes::setMode));
    }

    List<Route> all() {
        return all;
    }

    /** The route that a request may take. One that is refused has a route to its refusal. */
    Route find(Request request) {
        HttpMethod method = request.method().equals(HttpMethod.HEAD) ? GET : request.method();
        List<Route> atPath =
                all.stream().filter(route -> route.matches(request.path())).toList();
        Route found = atPath.stream()
                .filter(route -> route.method().equals(method))
                .findFirst()
                .orElse(null);
        guard.require(found == null ? READ : found.needs(), request);
        if (found != null) {
            return found;
        } else if (atPath.isEmpty()) {
            throw new Refusal(NOT_FOUND, "there is nothing at this path; see /api/openapi.json");
        }
        String allowed = atPath.stream().map(route -> route.method().name()).collect(Collectors.joining(", "));
        return new Route(
                GET,
                "",
                READ,
                refused -> Response.error(METHOD_NOT_ALLOWED, "this path takes " + allowed, List.of())
                        .with(HttpHeaderNames.ALLOW, allowed));
    }

    private static Response metrics(Backend backend) {
        return Response.of(
                OK, PROMETHEUS_TEXT, new Response.Pieces(backend.metrics().scrape()));
    }

    private static Response openApi() {
        return Response.of(OK, Response.JSON, new Response.Whole(Page.resource("openapi.json")));
    }

    private Response stream(Request request, Access needs, String contentType, Streams.Source source) {
        return Response.of(
                        OK,
                        contentType,
                        new Response.Endless(
                                source, () -> guard.accessOf(request).covers(needs)))
                // Tells nginx to pass each piece on at once.
                .with("x-accel-buffering", "no");
    }
}
