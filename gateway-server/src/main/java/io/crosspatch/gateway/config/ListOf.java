package io.crosspatch.gateway.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A list of up to {@code limit} values. A single plain value may be written without the brackets. */
public record ListOf<T>(Type<T> item, int limit) implements Type<List<T>> {
    @Override
    public List<T> read(Node node, Reading reading) {
        if (node instanceof Node.Scalar scalar) {
            return scalar.text().isEmpty() ? List.of() : List.of(item.read(node, reading));
        }
        if (!(node instanceof Node.Sequence sequence)) {
            throw new IllegalArgumentException("expected a list; start each item with '- '");
        }
        if (sequence.items().size() > limit) {
            throw new IllegalArgumentException("has " + sequence.items().size() + " items; the limit is " + limit);
        }
        List<T> items = new ArrayList<>();
        for (Node each : sequence.items()) {
            items.add(item.read(each, reading));
        }
        return List.copyOf(items);
    }

    @Override
    public String summary() {
        return "list (" + item.summary() + "), up to " + limit;
    }

    @Override
    public Map<String, Object> schema() {
        Map<String, Object> list = Map.of("type", "array", "items", item.schema(), "maxItems", limit);
        return item instanceof ScalarType ? Map.of("anyOf", List.of(list, item.schema())) : list;
    }

    @Override
    public Map<String, Section> sections(String keyName) {
        return item.sections(keyName);
    }
}
