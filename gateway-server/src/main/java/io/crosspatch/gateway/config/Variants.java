package io.crosspatch.gateway.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A section in which one key, such as a leg's protocol, chooses what other keys there are. */
public final class Variants implements Type<Settings> {
    private final Key<?> selector;
    private final List<Key<?>> common;
    private final Map<String, List<Key<?>>> variants;

    /** The selector is one of the common keys; variants are by its value, in lower case. */
    public Variants(Key<?> selector, List<Key<?>> common, Map<String, List<Key<?>>> variants) {
        this.selector = selector;
        this.common = common;
        this.variants = variants;
    }

    @Override
    public Settings read(Node node, Reading reading) {
        List<Node.Entry> entries = Section.entriesOf(node);
        for (Node.Entry entry : entries) {
            if (entry.key().text().equals(selector.name()) && entry.value() instanceof Node.Scalar choice) {
                List<Key<?>> own = variants.get(choice.trimmed().toLowerCase(Locale.ROOT));
                if (own != null) {
                    return withCommon(own).read(node, reading);
                }
            }
        }
        // With the selector wrong or missing, the variants' keys cannot be judged.
        List<String> unjudged =
                variants.values().stream().flatMap(List::stream).map(Key::name).toList();
        List<Node.Entry> rest = entries.stream()
                .filter(entry -> !unjudged.contains(entry.key().text()))
                .toList();
        return new Section(common).read(new Node.Mapping(rest, node.line()), reading);
    }

    private Section withCommon(List<Key<?>> own) {
        return new Section(Stream.concat(common.stream(), own.stream()).toList());
    }

    @Override
    public String summary() {
        return "section";
    }

    @Override
    public Map<String, Object> schema() {
        List<Object> cases = new ArrayList<>();
        variants.forEach((name, own) -> {
            Map<String, Object> schema = new LinkedHashMap<>(new Section(own).schema());
            schema.remove("additionalProperties");
            Map<String, Object> chosen = Map.of("properties", Map.of(selector.name(), Map.of("const", name)));
            cases.add(Map.of("if", chosen, "then", schema));
        });
        Map<String, Object> schema = new LinkedHashMap<>(new Section(common).schema());
        schema.remove("additionalProperties");
        schema.put("allOf", cases);
        schema.put("unevaluatedProperties", false);
        return schema;
    }

    @Override
    public Map<String, Section> sections(String keyName) {
        Map<String, Section> sections = new LinkedHashMap<>(new Section(common).sections(keyName));
        variants.forEach((name, own) -> sections.put("`" + selector.name() + ": " + name + "`", new Section(own)));
        return sections;
    }
}
