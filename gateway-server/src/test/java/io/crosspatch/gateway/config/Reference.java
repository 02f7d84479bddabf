package io.crosspatch.gateway.config;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** Writes the tables of the reference page from the declared keys. */
final class Reference {
    private final StringBuilder page = new StringBuilder();
    private final Set<Key<?>> described = Collections.newSetFromMap(new IdentityHashMap<>());

    private Reference() {}

    static String markdown(Section root) {
        Reference reference = new Reference();
        reference.describe("Top level", "", root);
        return reference.page.toString();
    }

    private void describe(String heading, String suffixForParts, Section section) {
        page.append("\n## ").append(heading).append("\n\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n");
        for (Key<?> key : section.keys()) {
            String byDefault = key.defaultText().isEmpty() ? "" : "`" + key.defaultText() + "`";
            page.append("| `%s` | %s | %s | %s |\n"
                    .formatted(
                            key.name(),
                            key.type().summary(),
                            key.isRequired() ? "required" : byDefault,
                            key.description()));
        }
        for (Key<?> key : section.keys()) {
            if (described.add(key)) {
                key.type()
                        .sections(key.name())
                        .forEach((name, part) ->
                                describe(name.contains(":") ? name : name + suffixForParts, " in " + name, part));
            }
        }
    }
}
