package io.crosspatch.gateway.server;

import static io.crosspatch.gateway.server.GatewayKeys.HTTP;
import static io.crosspatch.gateway.server.GatewayKeys.LEGS;
import static io.crosspatch.gateway.server.GatewayKeys.NAME;
import static io.crosspatch.gateway.server.GatewayKeys.PATCHES;
import static io.crosspatch.gateway.server.GatewayKeys.PROTOCOL;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Node;
import io.crosspatch.gateway.config.Nodes;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Reading;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.config.TextFiles;
import io.crosspatch.gateway.config.Yaml;
import io.crosspatch.gateway.leg.Claim;
import io.crosspatch.gateway.leg.Protocol;
import io.crosspatch.gateway.net.Port;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A configuration in which nothing is wrong, as far as can be told without opening a port.
 *
 * @param definitions each patch as it was written, in JSON, by its name
 * @param origin where its relative paths and its variables come from
 */
public record GatewayConfig(
        Settings settings, List<Settings> patches, Map<String, String> definitions, Reading origin) {
    public static GatewayConfig load(Path file) throws ConfigException {
        Problems problems = new Problems(file.toString());
        String text = "";
        try {
            text = TextFiles.read(file);
        } catch (IllegalArgumentException e) {
            problems.add(0, "", String.valueOf(e.getMessage()));
            problems.throwIfAny();
        }
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        return parse(text, new Reading(folder, System.getenv(), problems));
    }

    /** Reads text that is in no file; paths in it start from the working directory. */
    public static GatewayConfig parse(String text) throws ConfigException {
        return parse(text, new Reading(Path.of(""), System.getenv(), new Problems("configuration")));
    }

    public static GatewayConfig parse(String text, Reading reading) throws ConfigException {
        GatewayConfig config = read(Yaml.parse(text, reading.problems()), reading);
        reading.problems().throwIfAny();
        return Objects.requireNonNull(config);
    }

    private static @Nullable GatewayConfig read(@Nullable Node document, Reading reading) {
        if (document == null) {
            return null;
        }
        try {
            Settings settings = GatewayKeys.ROOT.read(document, reading);
            List<Settings> patches = settings.find(PATCHES).orElse(List.of());
            GatewayConfig config = new GatewayConfig(
                    settings, patches, definitions(document, patches), reading.another(reading.problems()));
            config.check(reading.problems());
            return config;
        } catch (IllegalArgumentException e) {
            reading.problems().add(document.line(), "", String.valueOf(e.getMessage()));
            return null;
        }
    }

    private static Map<String, String> definitions(Node document, List<Settings> patches) {
        Map<String, String> definitions = new HashMap<>();
        Iterator<Node> written = Nodes.items(document, PATCHES).iterator();
        for (Iterator<Settings> read = patches.iterator(); read.hasNext() && written.hasNext(); ) {
            definitions.put(read.next().find(NAME).orElse(""), Nodes.toJson(written.next()));
        }
        return definitions;
    }

    /** The same top-level settings with other patches, which have not been checked against each other. */
    GatewayConfig withPatches(List<Settings> others) {
        return new GatewayConfig(settings, List.copyOf(others), definitions, origin);
    }

    /** The legs of all patches. */
    public List<Settings> legs() {
        return patches.stream()
                .flatMap(patch -> patch.find(LEGS).orElse(List.of()).stream())
                .toList();
    }

    /** Such as "1 patch, 3 legs". */
    public String summary() {
        int legs = legs().size();
        return patches.size()
                + (patches.size() == 1 ? " patch, " : " patches, ")
                + legs
                + (legs == 1 ? " leg" : " legs");
    }

    /** Reports what no single key shows. */
    void check(Problems problems) {
        checkNames(patches, problems);
        patches.forEach(patch -> checkNames(patch.find(LEGS).orElse(List.of()), problems));
        List<Settings> validLegs = legs().stream().filter(Settings::isValid).toList();
        for (Protocol protocol : Protocols.ALL) {
            protocol.check(
                    validLegs.stream()
                            .filter(leg -> leg.get(PROTOCOL) == protocol)
                            .toList(),
                    settings,
                    problems);
        }
        checkPorts(problems);
        RecordKeys.check(this, problems);
    }

    private static void checkNames(List<Settings> siblings, Problems problems) {
        Map<String, Settings> byName = new HashMap<>();
        for (Settings sibling : siblings) {
            sibling.find(NAME).ifPresent(name -> {
                Settings first = byName.putIfAbsent(name, sibling);
                if (first != null) {
                    problems.add(sibling, NAME, "'" + name + "' is already used on line " + first.lineOf(NAME));
                }
            });
        }
    }

    /** Every port that the gateway would bind. */
    List<Claim> claims() {
        List<Claim> claims = new ArrayList<>(Claim.of(settings, HTTP, Port::tcp));
        Protocols.ALL.forEach(protocol -> claims.addAll(protocol.gatewayPorts(settings)));
        legs().forEach(leg -> leg.find(PROTOCOL).ifPresent(protocol -> claims.addAll(protocol.ports(leg))));
        return claims;
    }

    private void checkPorts(Problems problems) {
        Map<Port, Claim> first = new HashMap<>();
        Map<Integer, List<Claim>> byNumber = new HashMap<>();
        Map<Integer, List<Claim>> wildcardsByNumber = new HashMap<>();
        for (Claim claim : claims()) {
            int number = claim.port().address().getPort();
            boolean isWildcard = claim.port().address().getAddress().isAnyLocalAddress();
            List<Claim> all = byNumber.computeIfAbsent(number, unused -> new ArrayList<>());
            List<Claim> wildcards = wildcardsByNumber.computeIfAbsent(number, unused -> new ArrayList<>());
            Claim same = first.putIfAbsent(claim.port(), claim);
            // Thousands of addresses may share a number, and only a wildcard need be held against them all.
            List<Claim> suspects = same != null ? List.of(same) : isWildcard ? all : wildcards;
            suspects.stream()
                    .filter(other -> other.port().clashesWith(claim.port()))
                    .findFirst()
                    .ifPresent(other -> problems.add(
                            claim.settings(),
                            claim.key(),
                            "port " + claim.port() + " is already used on line "
                                    + other.settings().lineOf(other.key()) + "; choose another"));
            if (same == null) {
                all.add(claim);
                if (isWildcard) {
                    wildcards.add(claim);
                }
            }
        }
    }
}
