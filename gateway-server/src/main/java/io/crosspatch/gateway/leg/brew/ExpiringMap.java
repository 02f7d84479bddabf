package io.crosspatch.gateway.leg.brew;

import io.crosspatch.gateway.time.NanoClock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Keeps each entry for a set time, and forgets the oldest when it is full. */
final class ExpiringMap<K, V> {
    private record Entry<V>(V value, long expiresNanos) {}

    private final Map<K, Entry<V>> entries = new LinkedHashMap<>();
    private final int capacity;
    private final long lifeNanos;
    private final NanoClock clock;

    ExpiringMap(int capacity, Duration life, NanoClock clock) {
        this.capacity = capacity;
        lifeNanos = life.toNanos();
        this.clock = clock;
    }

    void put(K key, V value) {
        entries.remove(key);
        if (entries.size() == capacity) {
            entries.remove(entries.keySet().iterator().next());
        }
        entries.put(key, new Entry<>(value, clock.nanoTime() + lifeNanos));
    }

    Optional<V> get(K key) {
        return Optional.ofNullable(entries.get(key))
                .filter(entry -> clock.nanoTime() < entry.expiresNanos())
                .map(Entry::value);
    }

    Optional<V> take(K key) {
        Optional<V> value = get(key);
        entries.remove(key);
        return value;
    }
}
