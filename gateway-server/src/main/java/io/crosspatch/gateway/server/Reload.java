package io.crosspatch.gateway.server;

import java.time.Instant;
import java.util.List;

/**
 * What came of loading the configuration.
 *
 * @param problems why it was refused, or none
 * @param needsRestart the keys that differ from what is running, and that only a restart applies
 */
public record Reload(Instant at, List<String> problems, List<String> needsRestart) {
    public boolean succeeded() {
        return problems.isEmpty();
    }
}
