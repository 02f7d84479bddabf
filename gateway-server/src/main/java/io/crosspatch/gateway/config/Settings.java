package io.crosspatch.gateway.config;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of one section. Two are equal if their values are, wherever they were written. */
public final class Settings {
    private final Map<Key<?>, Object> values;
    private final Map<Key<?>, Integer> lines;
    private final int line;
    private final boolean valid;

    Settings(Map<Key<?>, Object> values, Map<Key<?>, Integer> lines, int line, boolean valid) {
        this.values = Map.copyOf(values);
        this.lines = Map.copyOf(lines);
        this.line = line;
        this.valid = valid;
    }

    /** The value of a key that is required or has a default. */
    public <T> T get(Key<T> key) {
        return find(key).orElseThrow(() -> new IllegalStateException("no value for " + key.name()));
    }

    @SuppressWarnings("unchecked") // The value was read by this key's type.
    public <T> Optional<T> find(Key<T> key) {
        return Optional.ofNullable((T) values.getOrDefault(key, key.defaultValue()));
    }

    /** Whether the key was written. */
    public boolean has(Key<?> key) {
        return lines.containsKey(key);
    }

    /** Whether all of it could be read. If not, the problems have been reported, and required keys may be missing. */
    public boolean isValid() {
        return valid;
    }

    public int lineOf(Key<?> key) {
        return lines.getOrDefault(key, line);
    }

    /** Whether the two are equal if these keys are left out. */
    public boolean equalsApartFrom(Settings other, List<Key<?>> keys) {
        return Stream.concat(values.keySet().stream(), other.values.keySet().stream())
                .allMatch(key -> keys.contains(key) || Objects.equals(values.get(key), other.values.get(key)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && values.equals(settings.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }
}
