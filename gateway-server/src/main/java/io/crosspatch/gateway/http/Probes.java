package io.crosspatch.gateway.http;

import static io.netty.handler.codec.http.HttpResponseStatus.OK;
import static io.netty.handler.codec.http.HttpResponseStatus.SERVICE_UNAVAILABLE;

import io.crosspatch.gateway.server.Health;
import java.util.List;

/** Answers a supervisor or a load balancer. */
final class Probes {
    static final int MAX_NAMED = 100;

    private final Health health;
    private final Guard guard;

    Probes(Health health, Guard guard) {
        this.health = health;
        this.guard = guard;
    }

    static String verdict(List<Health.Failure> failures) {
        if (failures.stream().anyMatch(Health.Failure::fatal)) {
            return "failed";
        }
        return failures.isEmpty() ? "ok" : "degraded";
    }

    /** Fails only if a restart would help. Whoever may not read is told no names. */
    Response health(Request request) {
        List<Health.Failure> failures = health.failures();
        StringBuilder text = new StringBuilder(verdict(failures)).append('\n');
        if (guard.accessOf(request).covers(Access.READ)) {
            failures.stream()
                    .limit(MAX_NAMED)
                    .map(failure -> (failure.part() + ": " + failure.detail()).replaceAll("\\p{Cc}", " "))
                    .forEach(line -> text.append(line).append('\n'));
            text.append(failures.size() > MAX_NAMED ? "and " + (failures.size() - MAX_NAMED) + " more\n" : "");
        }
        return Response.text(
                failures.stream().anyMatch(Health.Failure::fatal) ? SERVICE_UNAVAILABLE : OK, text.toString());
    }

    Response readiness() {
        return health.isReady() ? Response.text(OK, "ok\n") : Response.text(SERVICE_UNAVAILABLE, "not ready\n");
    }
}
