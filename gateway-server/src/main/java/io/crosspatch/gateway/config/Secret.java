package io.crosspatch.gateway.config;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;

/** A password or token. It comes from a file or the environment, never from the configuration, and does not print. */
public record Secret(String reveal) {
    private static final Key<Path> FILE = Key.optional("file", Types.PATH, "A file that holds it.");
    private static final Key<String> ENV =
            Key.optional("env", Types.text(256), "An environment variable that holds it.");
    private static final Section SOURCE = Section.of(FILE, ENV);

    public static final Type<Secret> TYPE = new Type<>() {
        @Override
        public Secret read(Node node, Reading reading) {
            if (!(node instanceof Node.Mapping mapping) || mapping.entries().size() != 1) {
                throw new IllegalArgumentException("a secret is not written here; use {file: PATH} or {env: NAME}");
            }
            Settings source = SOURCE.read(node, reading);
            String text = source.find(FILE)
                    .map(TextFiles::read)
                    .or(() -> source.find(ENV).map(reading::variable))
                    .orElse("")
                    .strip();
            if (text.isEmpty() && source.isValid()) {
                String where = source.find(ENV)
                        .map(name -> "the environment variable " + name)
                        .orElse("its file");
                throw new IllegalArgumentException(where + " is empty or not set");
            }
            return new Secret(text);
        }

        @Override
        public String summary() {
            return "{file: PATH} or {env: NAME}";
        }

        @Override
        public Map<String, Object> schema() {
            return Map.of("allOf", List.of(SOURCE.schema(), Map.of("minProperties", 1, "maxProperties", 1)));
        }
    };

    /** Compares in a time that does not depend on where the two differ. */
    public boolean matches(String offered) {
        return MessageDigest.isEqual(offered.getBytes(StandardCharsets.UTF_8), reveal.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public String toString() {
        return "(secret)";
    }
}
