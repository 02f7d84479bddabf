package io.crosspatch.gateway.config;

import java.util.Map;
import java.util.function.Function;

/** A kind of value. What it reads must have a sound {@code equals}, by which a reload sees what has changed. */
public interface Type<T> {
    /**
     * Reads the value of a key.
     *
     * @throws IllegalArgumentException if it is wrong, with a message that names the cause and the mend
     */
    T read(Node node, Reading reading);

    /** A few words for the reference page, such as "duration, 0ms to 5s". */
    String summary();

    /** The JSON Schema of the value. */
    Map<String, Object> schema();

    /** The groups of keys that may be written inside the value, by their headings on the reference page. */
    default Map<String, Section> sections(String keyName) {
        return Map.of();
    }

    /** The same kind of value, made into something else as it is read. */
    default <R> Type<R> map(Function<T, R> making) {
        Type<T> written = this;
        return new Type<>() {
            @Override
            public R read(Node node, Reading reading) {
                return making.apply(written.read(node, reading));
            }

            @Override
            public String summary() {
                return written.summary();
            }

            @Override
            public Map<String, Object> schema() {
                return written.schema();
            }

            @Override
            public Map<String, Section> sections(String keyName) {
                return written.sections(keyName);
            }
        };
    }
}
