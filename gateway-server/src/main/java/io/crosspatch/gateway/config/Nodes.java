package io.crosspatch.gateway.config;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Looks into documents, and takes them to and from JSON. */
public final class Nodes {
    /** Text that reads back the same when it is written without quotes. */
    private static final Pattern BARE = Pattern.compile("0|-?[1-9]\\d{0,8}|true|false");

    private Nodes() {}

    /** The value of a key, if the node is a mapping that has it. */
    public static Optional<Node> find(Node node, Key<?> key) {
        List<Node.Entry> entries = node instanceof Node.Mapping mapping ? mapping.entries() : List.of();
        return entries.stream()
                .filter(entry -> entry.key().text().equals(key.name()))
                .map(Node.Entry::value)
                .findFirst();
    }

    /** The items of the list under a key, or none. */
    public static List<Node> items(Node node, Key<?> key) {
        return find(node, key).orElse(null) instanceof Node.Sequence list ? list.items() : List.of();
    }

    /** The mapping with a value in place of the key's first, or with the key in front if it had none. */
    public static Node with(Node.Mapping mapping, Key<?> key, Node value) {
        List<Node.Entry> entries = new ArrayList<>(mapping.entries());
        int at = entries.stream().map(entry -> entry.key().text()).toList().indexOf(key.name());
        if (at < 0) {
            entries.add(0, new Node.Entry(new Node.Scalar(key.name(), mapping.line()), value));
        } else {
            entries.set(at, new Node.Entry(entries.get(at).key(), value));
        }
        return new Node.Mapping(entries, mapping.line());
    }

    /** Whether two say the same, whatever their layout and the order of their keys. */
    public static boolean areAlike(Node one, Node other) {
        return content(one).equals(content(other));
    }

    private static Object content(Node node) {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries().stream()
                    .map(entry -> Map.entry(entry.key().text(), content(entry.value())))
                    .collect(Collectors.toSet());
        }
        return node instanceof Node.Sequence list
                ? list.items().stream().map(Nodes::content).toList()
                : ((Node.Scalar) node).text();
    }

    public static String toJson(Node node) {
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries().stream()
                    .map(entry -> quoted(entry.key().text()) + ":" + toJson(entry.value()))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        if (node instanceof Node.Sequence list) {
            return list.items().stream().map(Nodes::toJson).collect(Collectors.joining(",", "[", "]"));
        }
        String text = ((Node.Scalar) node).text();
        return BARE.matcher(text).matches() ? text : quoted(text);
    }

    private static String quoted(String text) {
        StringBuilder json = new StringBuilder("\"");
        JsonStringEncoder.getInstance().quoteAsString(text, json);
        return json.append('"').toString();
    }

    /** Reads JSON, or else YAML. The YAML parser alone would refuse JSON's tabs and its {@code \/}. */
    public static Node parse(String text, Problems problems) throws ConfigException {
        try (JsonParser parser = new JsonFactory().createParser(text)) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                Node document = read(parser, 1);
                if (parser.nextToken() == null) {
                    return document;
                }
            }
        } catch (IOException notJson) {
            // The YAML parser takes it, or says what is wrong.
        }
        Node document = Yaml.parse(text, problems);
        problems.throwIfAny();
        return Objects.requireNonNull(document);
    }

    private static Node read(JsonParser parser, int depth) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        if (depth > Yaml.MAX_DEPTH) {
            throw new IOException("nested too deep");
        }
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            List<Node.Entry> entries = new ArrayList<>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                Node.Scalar key = new Node.Scalar(
                        parser.currentName(), parser.currentTokenLocation().getLineNr());
                parser.nextToken();
                entries.add(new Node.Entry(key, read(parser, depth + 1)));
            }
            return new Node.Mapping(entries, line);
        }
        if (parser.hasToken(JsonToken.START_ARRAY)) {
            List<Node> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser, depth + 1));
            }
            return new Node.Sequence(items, line);
        }
        return new Node.Scalar(parser.hasToken(JsonToken.VALUE_NULL) ? "" : parser.getText(), line);
    }
}
