package io.crosspatch.gateway.server;

import static io.crosspatch.gateway.server.GatewayKeys.LEGS;
import static io.crosspatch.gateway.server.GatewayKeys.NAME;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.leg.Protocol;
import io.crosspatch.gateway.net.MediaLoop;
import io.crosspatch.gateway.net.Resolver;
import io.crosspatch.gateway.net.Transport;
import io.crosspatch.gateway.time.NanoClock;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The running patches, on a fixed pool of media loops. It moves from one configuration to the next. */
public final class Gateway implements AutoCloseable {
    /** Learns of patches as they come and go, on the thread that changes them. */
    public interface Listener {
        /** Called before any of its legs is open. */
        void opened(RunningPatch patch);

        /** Called after all of its legs have closed. */
        default void closed(RunningPatch patch) {}
    }

    private final List<MediaLoop> loops = new ArrayList<>();
    private final Map<MediaLoop, Integer> patchCounts = new HashMap<>();
    private final Map<MediaLoop, Capacity> capacities = new HashMap<>();
    private final Map<Protocol, Protocol.Driver> drivers = new LinkedHashMap<>();
    private final Resolver resolver;
    private final List<Listener> listeners = new ArrayList<>();

    private final Map<String, RunningPatch> open = new LinkedHashMap<>();
    private volatile Map<String, RunningPatch> published = Map.of();
    private volatile List<RunningPatch> inOrder = List.of();
    private volatile @Nullable GatewayConfig config;

    /** Starts the loops, with no patches. */
    public Gateway(int threads, Transport transport, Resolver resolver) {
        this.resolver = resolver;
        NanoClock clock = NanoClock.system();
        for (int i = 0; i < threads; i++) {
            loops.add(new MediaLoop("media-" + i, transport, clock));
        }
        loops.forEach(loop -> capacities.put(loop, new Capacity(loop.scheduler(), loop)));
        Protocols.ALL.forEach(protocol -> drivers.put(protocol, protocol.newDriver()));
    }

    /** A gateway with as many loops as this configuration asks for, and no patches yet. */
    public static Gateway sizedFor(GatewayConfig config) {
        int threads = config.settings()
                .find(GatewayKeys.MEDIA_THREADS)
                .orElse(Runtime.getRuntime().availableProcessors());
        return new Gateway(threads, Transport.best(), Resolver.system());
    }

    /** Lets each protocol add meters of its own, before the first configuration. */
    public synchronized void measureProtocols(MeterRegistry registry) {
        drivers.values().forEach(driver -> driver.measure(registry));
    }

    /** The listener is told at once of the patches that are already open. */
    public synchronized void addListener(Listener listener) {
        listeners.add(listener);
        open.values().forEach(listener::opened);
    }

    /**
     * Opens, closes and reopens legs to match a configuration. Legs whose settings are the same are not touched.
     *
     * @throws IOException if a port cannot be bound, after going back to the configuration before
     */
    public synchronized void apply(GatewayConfig next) throws IOException {
        WarmUp.prepare(next);
        GatewayConfig before = config;
        try {
            moveTo(next);
            rankPriorities(next);
            if (before == null) {
                WarmUp.settle(next);
            }
            config = next;
        } catch (IOException | RuntimeException failure) {
            try {
                if (before == null) {
                    closePatchesOtherThan(Map.of());
                } else {
                    moveTo(before);
                }
            } catch (IOException alsoFailed) {
                failure.addSuppressed(alsoFailed);
            }
            throw failure;
        } finally {
            publish();
        }
    }

    private void publish() {
        published = new HashMap<>(open);
        inOrder = List.copyOf(open.values());
    }

    private void moveTo(GatewayConfig target) throws IOException {
        Map<String, Settings> wanted = new LinkedHashMap<>();
        target.patches().forEach(patch -> wanted.put(patch.get(NAME), patch));
        for (Protocol.Driver driver : drivers.values()) {
            driver.configure(target.settings());
        }
        drivers.forEach((protocol, driver) -> {
            if (target.legs().stream()
                    .anyMatch(leg -> leg.get(GatewayKeys.PROTOCOL).equals(protocol))) {
                driver.prepare();
            }
        });
        // Every leg closes before any opens, as a port may pass from one to another.
        boolean closedAny = false;
        for (RunningPatch patch : open.values()) {
            Settings settings = wanted.get(patch.name());
            closedAny |= patch.closeLegsOtherThan(settings == null ? List.of() : settings.get(LEGS));
        }
        if (closedAny) {
            loops.forEach(MediaLoop::awaitTurn);
        }
        for (Settings settings : wanted.values()) {
            RunningPatch patch =
                    Optional.ofNullable(open.remove(settings.get(NAME))).orElseGet(() -> newPatch(settings));
            open.put(patch.name(), patch);
            patch.openLegs(settings, drivers, resolver);
        }
        closePatchesOtherThan(wanted);
        wanted.forEach((name, settings) ->
                Optional.ofNullable(open.get(name)).orElseThrow().commit(settings));
    }

    private void rankPriorities(GatewayConfig target) {
        int[] rising = target.legs().stream()
                .mapToInt(leg -> leg.get(LegKeys.PRIORITY))
                .distinct()
                .sorted()
                .toArray();
        capacities.forEach((loop, capacity) -> loop.execute(() -> capacity.setPriorities(rising)));
    }

    private RunningPatch newPatch(Settings settings) {
        MediaLoop loop = Collections.min(loops, Comparator.comparing(each -> patchCounts.getOrDefault(each, 0)));
        patchCounts.merge(loop, 1, Integer::sum);
        RunningPatch patch = new RunningPatch(settings, loop, capacity(loop));
        listeners.forEach(listener -> listener.opened(patch));
        return patch;
    }

    private void closePatchesOtherThan(Map<String, Settings> wanted) {
        for (RunningPatch patch : List.copyOf(open.values())) {
            if (!wanted.containsKey(patch.name())) {
                patch.closeLegsOtherThan(List.of());
                open.remove(patch.name());
                patchCounts.merge(patch.loop(), -1, Integer::sum);
                listeners.forEach(listener -> listener.closed(patch));
            }
        }
    }

    /** The patches, in the configuration's order. Any thread may ask, and none waits. */
    public List<RunningPatch> patches() {
        return inOrder;
    }

    public Optional<RunningPatch> patch(String name) {
        return Optional.ofNullable(published.get(name));
    }

    /** The configuration in force: none until every leg of the first is bound, and none after closing begins. */
    public Optional<GatewayConfig> config() {
        return Optional.ofNullable(config);
    }

    public List<MediaLoop> loops() {
        return List.copyOf(loops);
    }

    public Capacity capacity(MediaLoop loop) {
        return Objects.requireNonNull(capacities.get(loop));
    }

    /** Ends every transmission and call properly, and stops the threads. */
    @Override
    public synchronized void close() {
        config = null;
        closePatchesOtherThan(Map.of());
        publish();
        drivers.values().forEach(Protocol.Driver::close);
        drivers.clear();
        resolver.close();
        loops.forEach(MediaLoop::close);
    }
}
