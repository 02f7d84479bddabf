package io.crosspatch.gateway.config;

import java.util.List;

/** A piece of a YAML document. Every scalar is still text, so {@code 0701} and {@code no} mean what their key says. */
public sealed interface Node {
    /** Counted from 1. */
    int line();

    record Scalar(String text, int line) implements Node {
        /** Without the spaces around it. Word processors and web pages leave no-break ones behind. */
        String trimmed() {
            return text.replace('\u00A0', ' ').strip();
        }
    }

    record Sequence(List<Node> items, int line) implements Node {}

    /** The entries in the order written, with any duplicates. */
    record Mapping(List<Entry> entries, int line) implements Node {}

    record Entry(Scalar key, Node value) {}
}
