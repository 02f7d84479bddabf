package io.crosspatch.gateway.server;

import static io.crosspatch.gateway.server.GatewayKeys.LEGS;
import static io.crosspatch.gateway.server.GatewayKeys.NAME;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Node;
import io.crosspatch.gateway.config.Nodes;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Reading;
import io.crosspatch.gateway.config.Settings;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A patch that was given to the API: what was written, as JSON, and what that means. */
record PatchDefinition(String json, Settings settings) {
    /**
     * Reads the body of a request. It may name no files but those in {@code http-folders}, and no variables, except in
     * a leg that is exactly as it is running: any change to one could send its password elsewhere.
     *
     * @param name the patch's name, if the request gives it apart from the body
     * @param running finds the present definition of a patch by its name
     */
    static PatchDefinition fromRequest(
            String body, @Nullable String name, GatewayConfig config, Function<String, Optional<String>> running)
            throws ConfigException {
        Problems problems = new Problems("request");
        Node written = Nodes.parse(body, problems);
        if (!(written instanceof Node.Mapping)) {
            problems.add(written.line(), "", "expected a patch, as in the file: its 'name' and its 'legs'");
            problems.throwIfAny();
        }
        if (name != null && Nodes.find(written, NAME).isEmpty()) {
            written = Nodes.with((Node.Mapping) written, NAME, new Node.Scalar(name, 1));
        }
        String named = Nodes.find(written, NAME).orElse(null) instanceof Node.Scalar text ? text.text() : "";
        List<Node> runningLegs = Nodes.items(Nodes.parse(running.apply(named).orElse("{}"), problems), LEGS);

        Reading trusted = config.origin().another(problems);
        Reading confined = trusted.confinedTo(config.settings().get(HttpKeys.FOLDERS));
        Settings untrusted = GatewayKeys.PATCH.read(without(runningLegs, (Node.Mapping) written), confined);
        if (name != null && !untrusted.find(NAME).orElse(name).equals(name)) {
            problems.add(untrusted, NAME, "is not the name in the path; leave it out");
        }
        problems.throwIfAny();
        return read(written, trusted);
    }

    private static Node without(List<Node> knownLegs, Node.Mapping patch) {
        if (!(Nodes.find(patch, LEGS).orElse(null) instanceof Node.Sequence legs)) {
            return patch;
        }
        List<Node> others = legs.items().stream()
                .filter(leg -> knownLegs.stream().noneMatch(known -> Nodes.areAlike(known, leg)))
                .toList();
        return Nodes.with(patch, LEGS, new Node.Sequence(others, legs.line()));
    }

    /** Reads the files that it names afresh. */
    PatchDefinition reread(GatewayConfig config) throws ConfigException {
        Problems problems = new Problems("patch '" + name() + "' of the API");
        return read(Nodes.parse(json, problems), config.origin().another(problems));
    }

    private static PatchDefinition read(Node patch, Reading reading) throws ConfigException {
        Settings settings = GatewayKeys.PATCH.read(patch, reading);
        reading.problems().throwIfAny();
        return new PatchDefinition(Nodes.toJson(patch), settings);
    }

    String name() {
        return settings.get(NAME);
    }
}
