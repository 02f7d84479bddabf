package io.crosspatch.gateway.config;

import io.crosspatch.gateway.config.Node.Entry;
import io.crosspatch.gateway.config.Node.Mapping;
import io.crosspatch.gateway.config.Node.Scalar;
import io.crosspatch.gateway.config.Node.Sequence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/** Parses YAML, and so JSON, into {@link Node}s, with anchors and merge keys, within limits. */
public final class Yaml {
    // These three are counted with every alias expanded.
    static final int MAX_DEPTH = 16;

    private static final int MAX_NODES = 1_000_000;

    private static final int MAX_CHARS = 2 * TextFiles.MAX_BYTES;
    /** The parser's time grows with the square of a line's length. */
    private static final int MAX_LINE_CHARS = 65_536;

    private static final String MERGE_KEY = "<<";

    /** What an alias stands for, and what it adds towards each limit. */
    private record Anchored(Node node, int nodes, long chars, int levels) {}

    private static final class Refusal extends Exception {
        private static final long serialVersionUID = 1;

        private final int line;

        Refusal(int line, String message) {
            super(message);
            this.line = line;
        }
    }

    private final Parser parser;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int nodes;
    private long chars;
    /** The greatest depth within the node that is being read. */
    private int deepest;

    private Yaml(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        parser = new ParserImpl(new StreamReader(text), options);
    }

    /** Returns the document, or null after reporting why not. An empty one is an empty mapping. */
    public static @Nullable Node parse(String text, Problems problems) {
        try {
            checkLines(text);
            return new Yaml(text).document();
        } catch (Refusal e) {
            problems.add(e.line, "", String.valueOf(e.getMessage()));
        } catch (MarkedYAMLException e) {
            int line = e.getProblemMark() == null ? 1 : e.getProblemMark().getLine() + 1;
            problems.add(line, "", "not valid YAML: " + e.getProblem() + beginning(e, line));
        } catch (YAMLException | NumberFormatException e) {
            problems.add(1, "", "not valid YAML: " + e.getMessage());
        }
        return null;
    }

    /** An unclosed quotation mark or bracket shows only further down. */
    private static String beginning(MarkedYAMLException error, int problemLine) {
        Mark start = error.getContextMark();
        return start == null || start.getLine() + 1 == problemLine
                ? ""
                : " (" + error.getContext() + " that starts on line " + (start.getLine() + 1) + ")";
    }

    private static void checkLines(String text) throws Refusal {
        int line = 1;
        int length = 0;
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            int character = text.codePointAt(at);
            length = character == '\n' ? 0 : length + 1;
            line += character == '\n' ? 1 : 0;
            if (length > MAX_LINE_CHARS) {
                throw new Refusal(line, "the line is longer than " + MAX_LINE_CHARS + " characters");
            }
            if (character == '\u00A0' && at > 0 && ":-\n".indexOf(text.charAt(at - 1)) >= 0) {
                throw new Refusal(line, "a no-break space (U+00A0) where YAML needs a plain one; type it again");
            }
            if (!StreamReader.isPrintable(character)) {
                throw new Refusal(line, "control character U+%04X; is this a text file?".formatted(character));
            }
        }
    }

    private Node document() throws Refusal {
        parser.getEvent();
        if (parser.getEvent().is(Event.ID.StreamEnd)) {
            return new Mapping(List.of(), 1);
        }
        Node root = node(1);
        parser.getEvent();
        if (!parser.checkEvent(Event.ID.StreamEnd)) {
            throw new Refusal(lineOf(parser.getEvent()), "a second YAML document begins here; remove the '---'");
        }
        return root;
    }

    private Node node(int depth) throws Refusal {
        NodeEvent event = (NodeEvent) parser.getEvent();
        int line = lineOf(event);
        if (event instanceof AliasEvent) {
            Anchored anchored = anchors.get(event.getAnchor());
            if (anchored == null) {
                throw new Refusal(line, "an alias has no anchor before it; quote a value that starts with '*'");
            }
            count(anchored.nodes(), anchored.chars(), depth + anchored.levels(), line);
            return anchored.node();
        }
        int nodesBefore = nodes;
        long charsBefore = chars;
        int deepestBefore = deepest;
        deepest = depth;
        Node node = unaliased(event, line, depth);
        if (event.getAnchor() != null) {
            anchors.put(
                    event.getAnchor(), new Anchored(node, nodes - nodesBefore, chars - charsBefore, deepest - depth));
        }
        deepest = Math.max(deepest, deepestBefore);
        return node;
    }

    private Node unaliased(NodeEvent event, int line, int depth) throws Refusal {
        if (event instanceof ScalarEvent scalar) {
            count(1, scalar.getValue().length(), depth, line);
            return new Scalar(scalar.getValue(), line);
        }
        count(1, 0, depth, line);
        return event.is(Event.ID.SequenceStart) ? sequence(line, depth) : mapping(line, depth);
    }

    private Node sequence(int line, int depth) throws Refusal {
        List<Node> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(node(depth + 1));
        }
        parser.getEvent();
        return new Sequence(List.copyOf(items), line);
    }

    private Node mapping(int line, int depth) throws Refusal {
        List<Entry> entries = new ArrayList<>();
        List<Entry> merged = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            Node key = node(depth + 1);
            if (!(key instanceof Scalar name)) {
                throw new Refusal(key.line(), "a key must be a plain name");
            }
            Node value = node(depth + 1);
            if (name.text().equals(MERGE_KEY)) {
                merge(value, merged);
            } else {
                entries.add(new Entry(name, value));
            }
        }
        parser.getEvent();
        if (!merged.isEmpty()) {
            Set<String> taken = new HashSet<>();
            entries.forEach(entry -> taken.add(entry.key().text()));
            merged.stream().filter(entry -> taken.add(entry.key().text())).forEachOrdered(entries::add);
        }
        return new Mapping(List.copyOf(entries), line);
    }

    private static void merge(Node value, List<Entry> into) throws Refusal {
        for (Node source : value instanceof Sequence sequence ? sequence.items() : List.of(value)) {
            if (!(source instanceof Mapping mapping)) {
                throw new Refusal(source.line(), "'<<' takes the alias of a mapping");
            }
            into.addAll(mapping.entries());
        }
    }

    private void count(int moreNodes, long moreChars, int depth, int line) throws Refusal {
        nodes += moreNodes;
        chars += moreChars;
        deepest = Math.max(deepest, depth);
        if (depth > MAX_DEPTH) {
            throw new Refusal(line, "nested more than " + MAX_DEPTH + " levels deep");
        }
        if (nodes > MAX_NODES) {
            throw new Refusal(line, "more than " + MAX_NODES + " keys and values, with aliases expanded");
        }
        if (chars > MAX_CHARS) {
            throw new Refusal(line, "more than " + (MAX_CHARS >> 20) + " MiB of text, with aliases expanded");
        }
    }

    private static int lineOf(Event event) {
        return event.getStartMark().getLine() + 1;
    }
}
