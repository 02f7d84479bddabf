package io.crosspatch.gateway.net;

import io.crosspatch.gateway.time.NanoClock;
import java.time.Duration;
import java.util.Map;

/** Allows each key a burst, and then one more for each interval. It remembers the 10,000 most recent keys. */
public final class Throttle<K> {
    private static final int MAX_KEYS = 10_000;

    private final NanoClock clock;
    private final long intervalNanos;
    private final long burstNanos;
    /** When each key will have its whole burst again. */
    private final Map<K, Long> restedAtNanos = new RecentMap<>(MAX_KEYS);

    public Throttle(NanoClock clock, int burst, Duration interval) {
        this.clock = clock;
        intervalNanos = interval.toNanos();
        burstNanos = burst * intervalNanos;
    }

    /** For wrong passwords, PINs and tokens: ten, and then ten a minute. */
    public static <K> Throttle<K> ofFailures(NanoClock clock) {
        return new Throttle<>(clock, 10, Duration.ofSeconds(6));
    }

    public boolean isExhausted(K key) {
        return restedAtNanos.getOrDefault(key, 0L) + intervalNanos - clock.nanoTime() > burstNanos;
    }

    /** Counts one, unless the key is exhausted. */
    public boolean tryTake(K key) {
        if (isExhausted(key)) {
            return false;
        }
        restedAtNanos.put(key, Math.max(restedAtNanos.getOrDefault(key, 0L), clock.nanoTime()) + intervalNanos);
        return true;
    }

    public void forget(K key) {
        restedAtNanos.remove(key);
    }
}
