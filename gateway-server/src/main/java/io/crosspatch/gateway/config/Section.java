package io.crosspatch.gateway.config;

import io.crosspatch.gateway.config.Node.Entry;
import io.crosspatch.gateway.config.Node.Mapping;
import io.crosspatch.gateway.config.Node.Scalar;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A mapping with declared keys. It reports each wrong key and goes on, so that one run finds every mistake. */
public record Section(List<Key<?>> keys) implements Type<Settings> {
    public static Section of(Key<?>... keys) {
        return new Section(List.of(keys));
    }

    @Override
    public Settings read(Node node, Reading reading) {
        Problems problems = reading.problems();
        int problemsBefore = problems.count();
        Map<Key<?>, Object> values = new HashMap<>();
        Map<Key<?>, Integer> lines = new HashMap<>();
        Map<String, Integer> misspelt = new HashMap<>();
        for (Entry entry : entriesOf(node)) {
            String name = entry.key().text();
            int line = entry.key().line();
            Key<?> key = find(name).orElse(null);
            if (key == null && problems.isFull()) {
                // Guessing at spellings is slow, and this one will only be counted.
                problems.add(line, name, "unknown key");
            } else if (key == null) {
                List<String> names = keys.stream().map(Key::name).toList();
                Spelling.nearest(name, names).ifPresent(meant -> misspelt.put(meant, line));
                problems.add(line, name, "unknown key; " + Spelling.advice(name, names));
            } else if (lines.putIfAbsent(key, line) != null) {
                problems.add(line, name, "duplicate key, first set on line " + lines.get(key) + "; remove one");
            } else {
                readValue(key, entry, reading, values);
            }
        }
        for (Key<?> key : keys) {
            if (key.isRequired() && !lines.containsKey(key) && !misspelt.containsKey(key.name())) {
                problems.add(
                        node.line(),
                        key.name(),
                        "missing; add it (" + key.type().summary() + ")");
            }
        }
        return new Settings(values, lines, node.line(), problems.count() == problemsBefore);
    }

    static List<Entry> entriesOf(Node node) {
        if (node instanceof Mapping mapping) {
            return mapping.entries();
        }
        if (node instanceof Scalar scalar && scalar.text().isEmpty()) {
            return List.of();
        }
        throw new IllegalArgumentException("expected keys with values, as in 'key: value'");
    }

    private Optional<Key<?>> find(String name) {
        return keys.stream().filter(key -> key.name().equals(name)).findFirst();
    }

    private static void readValue(Key<?> key, Entry entry, Reading reading, Map<Key<?>, Object> values) {
        try {
            Object value = key.type().read(entry.value(), reading);
            // Left out, so that writing a default down is no change.
            if (!value.equals(key.defaultValue())) {
                values.put(key, value);
            }
        } catch (IllegalArgumentException e) {
            reading.problems().add(entry.key().line(), key.name(), String.valueOf(e.getMessage()));
        }
    }

    @Override
    public String summary() {
        return "section";
    }

    @Override
    public Map<String, Object> schema() {
        Map<String, Object> properties = new LinkedHashMap<>();
        for (Key<?> key : keys) {
            Map<String, Object> property = new LinkedHashMap<>(key.type().schema());
            String byDefault = key.defaultText().isEmpty() ? "" : " Default: " + key.defaultText() + ".";
            property.put("description", key.description() + byDefault);
            properties.put(key.name(), property);
        }
        List<String> required =
                keys.stream().filter(Key::isRequired).map(Key::name).toList();
        return Map.of("type", "object", "properties", properties, "required", required, "additionalProperties", false);
    }

    @Override
    public Map<String, Section> sections(String keyName) {
        return Map.of("`" + keyName + "`", this);
    }
}
