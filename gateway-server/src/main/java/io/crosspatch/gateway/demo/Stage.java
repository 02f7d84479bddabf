package io.crosspatch.gateway.demo;

import static java.util.stream.Collectors.joining;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Reading;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.server.RunningPatch;
import io.crosspatch.gateway.service.Service;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The demo's gateway, and the stations around it. */
public final class Stage implements AutoCloseable {
    /** Its first station sends the demo's transmission. */
    static final String MAIN_PATCH = "fire";

    private final Map<String, List<Station>> patches = new LinkedHashMap<>();
    private final String token = UUID.randomUUID().toString();
    private final Service service;

    /** Starts the gateway: with a status page and more patches if it is given an address for HTTP. */
    public Stage(@Nullable InetSocketAddress http) throws IOException, ConfigException {
        try {
            add(MAIN_PATCH, "radio", "imbe-fec");
            add(MAIN_PATCH, "tetra", "tetra");
            add(MAIN_PATCH, "tetrapol", "tetrapol");
            add(MAIN_PATCH, "g711", "pcmu");
            add(MAIN_PATCH, "p25", "imbe");
            if (http != null) {
                add("police", "county", "imbe-fec");
                add("police", "city", "tetra-fec");
                add("police", "border", "tetrapol-fec");
                add("ambulance", "crews", "tetra");
                add("ambulance", "dispatch", "pcma");
            }
            service = Service.start(configuration(http));
        } catch (IOException | ConfigException e) {
            closeStations();
            throw e;
        }
    }

    /** The status page, with the token that lets it listen and make changes. */
    public Optional<String> statusPage() {
        return service.httpAddress().map(address -> "http://" + HostPort.of(address) + "/#token=" + token);
    }

    List<String> patchNames() {
        return List.copyOf(patches.keySet());
    }

    List<Station> stations(String patch) {
        return Objects.requireNonNull(patches.get(patch));
    }

    RunningPatch patch(String name) {
        return service.gateway().patch(name).orElseThrow();
    }

    private void add(String patch, String leg, String codec) throws IOException {
        patches.computeIfAbsent(patch, unused -> new ArrayList<>()).add(new Station(leg, codec));
    }

    private GatewayConfig configuration(@Nullable InetSocketAddress http) throws ConfigException {
        StringBuilder yaml = new StringBuilder("log-level: warn\npatches:\n");
        patches.forEach((name, stations) -> yaml.append("  - {name: %s, legs: [%s]}\n"
                .formatted(name, stations.stream().map(Station::handOverLeg).collect(joining(", ")))));
        if (http != null) {
            yaml.append("http: '" + HostPort.of(http) + "'\nhttp-token: {env: TOKEN}\n");
        }
        return GatewayConfig.parse(
                yaml.toString(), new Reading(Path.of(""), Map.of("TOKEN", token), new Problems("demo")));
    }

    @Override
    public void close() {
        service.close();
        closeStations();
    }

    private void closeStations() {
        patches.values().forEach(stations -> stations.forEach(Station::close));
    }
}
