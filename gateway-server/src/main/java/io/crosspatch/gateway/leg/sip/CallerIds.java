package io.crosspatch.gateway.leg.sip;

import io.crosspatch.gateway.config.Node;
import io.crosspatch.gateway.config.Reading;
import io.crosspatch.gateway.config.Type;
import io.crosspatch.gateway.config.Types;
import java.util.HashMap;
import java.util.Map;

/** A table from callers to radio IDs. Callers are text, as a number may be long, or start with + or 0. */
final class CallerIds implements Type<Map<String, Integer>> {
    private static final int MAX_RADIO_ID = 0xFF_FFFF;

    @Override
    public Map<String, Integer> read(Node node, Reading reading) {
        if (!(node instanceof Node.Mapping mapping)) {
            throw new IllegalArgumentException("expected " + summary());
        }
        Map<String, Integer> table = new HashMap<>();
        for (Node.Entry entry : mapping.entries()) {
            String caller = Types.text(64).read(entry.key(), reading);
            if (table.put(caller, Types.integer(1, MAX_RADIO_ID).read(entry.value(), reading)) != null) {
                throw new IllegalArgumentException("'" + caller + "' is listed twice; remove one");
            }
        }
        return Map.copyOf(table);
    }

    @Override
    public String summary() {
        return "{caller: radio ID, ...}";
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of(
                "type",
                "object",
                "additionalProperties",
                Types.integer(1, MAX_RADIO_ID).schema());
    }
}
