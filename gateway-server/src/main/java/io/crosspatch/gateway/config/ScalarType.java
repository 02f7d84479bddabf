package io.crosspatch.gateway.config;

import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A value that is one piece of text, read by a function that throws {@link IllegalArgumentException}. */
public record ScalarType<T>(String summary, Map<String, Object> schema, BiFunction<String, Reading, T> parser)
        implements Type<T> {

    /** A value that YAML sees as a string. */
    public static <T> ScalarType<T> of(String summary, Function<String, T> parser) {
        return new ScalarType<>(summary, Map.of("type", "string"), (text, reading) -> parser.apply(text));
    }

    @Override
    public T read(Node node, Reading reading) {
        if (!(node instanceof Node.Scalar scalar)) {
            throw new IllegalArgumentException("expected one value (" + summary + "); quote it if it has brackets");
        }
        String text = scalar.trimmed();
        if (text.isEmpty()) {
            throw new IllegalArgumentException("has no value; give one (" + summary + "), or remove the key");
        }
        return parser.apply(text, reading);
    }
}
