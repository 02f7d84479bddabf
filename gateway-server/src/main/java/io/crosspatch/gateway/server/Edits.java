package io.crosspatch.gateway.server;

import static io.crosspatch.gateway.server.GatewayKeys.NAME;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Settings;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A configuration file with the API's changes laid over it. It is never changed itself.
 *
 * @param changes by the name of the patch; an empty one is a removal
 */
record Edits(GatewayConfig file, Map<String, Optional<PatchDefinition>> changes) {
    Edits with(String name, Optional<PatchDefinition> change) {
        Map<String, Optional<PatchDefinition>> more = new LinkedHashMap<>(changes);
        if (change.isEmpty() && !file.definitions().containsKey(name)) {
            more.remove(name);
        } else {
            more.put(name, change);
        }
        return new Edits(file, more);
    }

    /** Lays the changes over a newer file, but for those to patches that were changed there too: the later wins. */
    Edits over(GatewayConfig newer) throws ConfigException {
        Map<String, Optional<PatchDefinition>> kept = new LinkedHashMap<>();
        for (Map.Entry<String, Optional<PatchDefinition>> change : changes.entrySet()) {
            String name = change.getKey();
            if (Objects.equals(file.definitions().get(name), newer.definitions().get(name))) {
                PatchDefinition patch = change.getValue().orElse(null);
                kept.put(name, Optional.ofNullable(patch == null ? null : patch.reread(newer)));
            }
        }
        return new Edits(newer, kept);
    }

    /** The patch as it was last written, in JSON. */
    Optional<String> definition(String name) {
        Optional<PatchDefinition> change = changes.get(name);
        return change != null
                ? change.map(PatchDefinition::json)
                : Optional.ofNullable(file.definitions().get(name));
    }

    /** The configuration to run, or what the changes clash with. */
    GatewayConfig result(Problems problems) throws ConfigException {
        if (changes.isEmpty()) {
            return file;
        }
        Map<String, Settings> patches = new LinkedHashMap<>();
        file.patches().forEach(patch -> patches.put(patch.get(NAME), patch));
        changes.forEach((name, change) ->
                change.ifPresentOrElse(patch -> patches.put(name, patch.settings()), () -> patches.remove(name)));
        if (patches.size() > GatewayKeys.MAX_PATCHES) {
            problems.add(0, "", "there would be more than the limit of " + GatewayKeys.MAX_PATCHES + " patches");
        }
        // A clash is reported at the later of two patches, which should be the changed one.
        file.withPatches(patches.values().stream()
                        .sorted(Comparator.comparing(patch -> changes.containsKey(patch.get(NAME))))
                        .toList())
                .check(problems);
        problems.throwIfAny();
        return file.withPatches(List.copyOf(patches.values()));
    }
}
