package io.crosspatch.gateway.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crosspatch.gateway.activity.Summary;
import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.Transmission;
import io.crosspatch.gateway.server.Health;
import io.crosspatch.gateway.server.Reload;
import io.crosspatch.gateway.server.RunningLeg;
import io.crosspatch.gateway.server.RunningPatch;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The JSON of what is running. The names are part of the API: add to them, and never change one. */
final class Views {
    private Views() {}

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    static ObjectNode patch(RunningPatch patch, Backend backend) {
        ObjectNode json = object().put("name", patch.name())
                .put("edited", backend.config().editedPatches().contains(patch.name()));
        Transmission onAir = patch.onAir().transmission();
        json.set(
                "on_air",
                onAir == null
                        ? null
                        : Summary.soFar(onAir)
                                .toJson()
                                .put("level_dbov", Math.round(patch.onAir().levelDbov())));
        json.set(
                "last_heard", backend.lastHeard().on(patch).map(Summary::toJson).orElse(null));
        ArrayNode legs = json.putArray("legs");
        patch.legs().forEach(leg -> legs.add(leg(leg)));
        return json;
    }

    private static ObjectNode leg(RunningLeg leg) {
        ObjectNode json = object().put("name", leg.name())
                .put("protocol", leg.protocol())
                .put("codec", leg.codec())
                .put("mode", Types.wordFor(leg.patchLeg().mode()))
                .put("trouble", leg.trouble());
        Link link = leg.link();
        json.putObject("link")
                .put("up", link.up())
                .put("clients", link.clients())
                .put("detail", link.detail());
        ObjectNode counters = json.putObject("counters");
        for (Count what : Count.values()) {
            counters.put(what.name().toLowerCase(Locale.ROOT), leg.counters().get(what));
        }
        ObjectNode drops = json.putObject("drops");
        Stream.of(Drop.values())
                .filter(why -> leg.counters().get(why) > 0)
                .forEach(why -> drops.put(Types.wordFor(why), leg.counters().get(why)));
        return json;
    }

    static ObjectNode health(List<Health.Failure> failures) {
        ObjectNode json = object().put("status", Probes.verdict(failures)).put("failed_parts", failures.size());
        ArrayNode named = json.putArray("failures");
        failures.stream()
                .limit(Probes.MAX_NAMED)
                .forEach(
                        failure -> named.addObject().put("part", failure.part()).put("detail", failure.detail()));
        return json;
    }

    static ObjectNode reload(Reload reload) {
        ObjectNode json = object().put("at", Summary.format(reload.at())).put("applied", reload.succeeded());
        reload.problems().forEach(json.putArray("problems")::add);
        reload.needsRestart().forEach(json.putArray("needs_restart")::add);
        return json;
    }
}
