package io.crosspatch.gateway.http;

import io.crosspatch.gateway.net.RecentMap;
import io.crosspatch.gateway.net.Throttle;
import io.crosspatch.gateway.time.NanoClock;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Slows down a host that guesses tokens. It belongs to the server's thread. */
final class Guesses {
    /** When a host that has run out may try once more. */
    static final int RETRY_SECONDS = 6;

    private static final Logger LOG = LoggerFactory.getLogger(Guesses.class);
    private static final int REMEMBERED_TOKENS = 256;

    private final Throttle<String> byHost;

    /** A page or a scraper that repeats an old token learns nothing, and must not shut its host out. */
    private final Map<String, Boolean> tried = new RecentMap<>(REMEMBERED_TOKENS);

    Guesses(NanoClock clock) {
        byHost = Throttle.ofFailures(clock);
    }

    boolean areUsedUp(String host) {
        return byHost.isExhausted(host);
    }

    void wrong(String host, String token) {
        if (tried.put(token, true) == null && byHost.tryTake(host) && areUsedUp(host)) {
            LOG.warn("Too many wrong HTTP tokens from {}", host);
        }
    }
}
