package io.crosspatch.gateway.server;

import io.crosspatch.gateway.net.MediaLoop;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** What is wrong with a gateway. Any thread may ask, and none waits. */
public final class Health {
    /**
     * One part that is not working.
     *
     * @param fatal whether a restart would mend it, and nothing less
     */
    public record Failure(String part, String detail, boolean fatal) {}

    private final Gateway gateway;
    private final LiveConfig config;
    private final List<Supplier<List<Failure>>> others = new CopyOnWriteArrayList<>();
    private volatile boolean draining;

    public Health(Gateway gateway, LiveConfig config) {
        this.gateway = gateway;
        this.config = config;
    }

    /** Adds parts that are outside the gateway itself. */
    public void watch(Supplier<List<Failure>> failures) {
        others.add(failures);
    }

    /** The gateway is about to stop, and should be given no more work. */
    public void drain() {
        draining = true;
    }

    /** Whether every leg's socket is bound, and the gateway is not stopping. */
    public boolean isReady() {
        return !draining && gateway.config().isPresent();
    }

    /** The gateway's own parts first, then the legs. */
    public List<Failure> failures() {
        List<Failure> failures = new ArrayList<>();
        List<MediaLoop> loops = gateway.loops();
        for (int i = 0; i < loops.size(); i++) {
            if (!loops.get(i).isAlive()) {
                failures.add(new Failure("media loop " + i, "it has stopped turning", true));
            }
        }
        others.forEach(part -> failures.addAll(part.get()));
        Reload reload = config.lastReload();
        if (!reload.succeeded()) {
            failures.add(new Failure(
                    "configuration", "not reloaded: " + reload.problems().get(0), false));
        }
        for (RunningPatch patch : gateway.patches()) {
            for (RunningLeg leg : patch.legs()) {
                String trouble = leg.trouble();
                if (trouble != null) {
                    failures.add(new Failure("patch '" + patch.name() + "', leg '" + leg.name() + "'", trouble, false));
                }
            }
        }
        return failures;
    }
}
