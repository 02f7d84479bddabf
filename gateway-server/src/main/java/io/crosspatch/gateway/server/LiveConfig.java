package io.crosspatch.gateway.server;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.patch.PatchLeg;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Changes a running gateway, by reload or by the API: one change at a time, and each wholly or not at all. */
public final class LiveConfig implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LiveConfig.class);

    /** Where the configuration comes from. */
    public interface Source {
        GatewayConfig load() throws ConfigException;
    }

    /** Learns of each change, on the thread that made it. */
    public interface Watcher {
        void reloaded(Reload outcome);

        /** The API has created, changed or removed the patch, or set the mode of one of its legs. */
        void edited(String patch);
    }

    /** What became of a patch that was given to the API. */
    public record Stored(String name, boolean isNew) {}

    private final Gateway gateway;
    private final Source source;
    private final Settings atStart;
    private final List<Consumer<Settings>> listeners = new CopyOnWriteArrayList<>();
    private final List<Watcher> watchers = new CopyOnWriteArrayList<>();
    private final AtomicLong reloads = new AtomicLong();
    private final AtomicLong refusedReloads = new AtomicLong();
    private volatile Edits edits;
    private volatile Reload lastReload = new Reload(Instant.now(), List.of(), List.of());
    private boolean open;

    public LiveConfig(Gateway gateway, Source source, GatewayConfig first) {
        this.gateway = gateway;
        this.source = source;
        atStart = first.settings();
        edits = new Edits(first, Map.of());
    }

    /** Gives the listener the top-level settings now, and again after each change. */
    public synchronized void follow(Consumer<Settings> listener) {
        listeners.add(listener);
        listener.accept(settings());
    }

    public void watch(Watcher watcher) {
        watchers.add(watcher);
    }

    /** Opens the legs of the first configuration. */
    public synchronized void start() throws IOException {
        gateway.apply(edits.file());
        open = true;
    }

    /** Loads the configuration again. A faulty one changes nothing. The outcome is logged as well as returned. */
    public synchronized Reload reload() {
        List<String> problems = List.of();
        try {
            GatewayConfig running = apply(edits.over(source.load()), "the file with the API's changes");
            LOG.info("Reloaded: {}", running.summary());
        } catch (ConfigException e) {
            problems = e.problems();
        } catch (IOException e) {
            problems = List.of(String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            LOG.error("Fault in a reload", e);
            problems = List.of("an internal error; see the log");
        }
        Reload outcome = new Reload(Instant.now(), problems, needsRestart());
        problems.forEach(problem -> LOG.error("Not reloaded: {}", problem));
        outcome.needsRestart().forEach(key -> LOG.warn("'{}' has changed, and takes effect only on a restart", key));
        (outcome.succeeded() ? reloads : refusedReloads).incrementAndGet();
        lastReload = outcome;
        watchers.forEach(watcher -> watcher.reloaded(outcome));
        return outcome;
    }

    private List<String> needsRestart() {
        List<String> keys = new ArrayList<>();
        for (Key<?> key : List.of(GatewayKeys.HTTP, GatewayKeys.MEDIA_THREADS)) {
            if (!settings().find(key).equals(atStart.find(key))) {
                keys.add(key.name());
            }
        }
        if (settings().has(HttpKeys.TLS) != atStart.has(HttpKeys.TLS)) {
            keys.add(HttpKeys.TLS.name());
        }
        return List.copyOf(keys);
    }

    /** Creates a patch from YAML or JSON. If one of its name is running, that stays, and the result is not new. */
    public synchronized Stored create(String body) throws ConfigException, IOException {
        PatchDefinition patch = PatchDefinition.fromRequest(body, null, edits.file(), this::definition);
        return gateway.patch(patch.name()).isPresent() ? new Stored(patch.name(), false) : store(patch);
    }

    /** Creates or replaces a patch. Its legs that stay the same are not touched. */
    public synchronized Stored put(String name, String body) throws ConfigException, IOException {
        return store(PatchDefinition.fromRequest(body, name, edits.file(), this::definition));
    }

    private Stored store(PatchDefinition patch) throws ConfigException, IOException {
        boolean isNew = gateway.patch(patch.name()).isEmpty();
        edit(patch.name(), Optional.of(patch));
        return new Stored(patch.name(), isNew);
    }

    public synchronized void remove(String name) throws ConfigException, IOException {
        edit(name, Optional.empty());
    }

    private void edit(String name, Optional<PatchDefinition> change) throws ConfigException, IOException {
        apply(edits.with(name, change), "request");
        watchers.forEach(watcher -> watcher.edited(name));
    }

    /** Mutes, disables or restores a leg, and says whether there is one. It is here so that no reload can lose it. */
    public synchronized boolean setMode(RunningPatch patch, String legName, PatchLeg.Mode mode) throws IOException {
        requireOpen();
        RunningLeg leg = patch.leg(legName).orElse(null);
        if (leg == null) {
            return false;
        }
        patch.loop().await(() -> leg.patchLeg().setMode(mode));
        watchers.forEach(watcher -> watcher.edited(patch.name()));
        return true;
    }

    private GatewayConfig apply(Edits next, String whose) throws ConfigException, IOException {
        requireOpen();
        GatewayConfig config = next.result(new Problems(whose));
        gateway.apply(config);
        edits = next;
        listeners.forEach(listener -> listener.accept(config.settings()));
        return config;
    }

    private void requireOpen() throws IOException {
        if (!open) {
            throw new IOException("the gateway is starting or stopping");
        }
    }

    /** The top-level settings in force. This and the methods below never wait. */
    public Settings settings() {
        return edits.file().settings();
    }

    /** A running patch as it was written, in JSON. A secret is there only as the name of its file or variable. */
    public Optional<String> definition(String name) {
        return gateway.patch(name).flatMap(patch -> edits.definition(name));
    }

    /** The names of the patches that the API has created, changed or removed: what a restart would undo. */
    public Set<String> editedPatches() {
        return Collections.unmodifiableSet(edits.changes().keySet());
    }

    /** The last reload, or else the start. */
    public Reload lastReload() {
        return lastReload;
    }

    public long reloads(boolean successful) {
        return (successful ? reloads : refusedReloads).get();
    }

    /** Waits for a change in progress, and refuses any more. */
    @Override
    public synchronized void close() {
        open = false;
    }
}
