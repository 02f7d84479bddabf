package io.crosspatch.gateway.config;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One key of the configuration, declared once for the reader, the schema and the reference page. */
public final class Key<T> {
    private final String name;
    private final Type<T> type;
    private final String description;
    private final boolean required;
    private final String defaultText;
    private final @Nullable T defaultValue;

    private Key(String name, Type<T> type, String description, boolean required, @Nullable String defaultText) {
        this.name = name;
        this.type = type;
        this.description = description;
        this.required = required;
        this.defaultText = defaultText == null ? "" : defaultText;
        Reading reading = new Reading(Path.of(""), Map.of(), new Problems(name));
        defaultValue = defaultText == null ? null : type.read(new Node.Scalar(defaultText, 0), reading);
    }

    public static <T> Key<T> required(String name, Type<T> type, String description) {
        return new Key<>(name, type, description, true, null);
    }

    public static <T> Key<T> optional(String name, Type<T> type, String description) {
        return new Key<>(name, type, description, false, null);
    }

    /** The default is given as a user would write it; empty text is an empty list, or a section of defaults. */
    public static <T> Key<T> withDefault(String name, Type<T> type, String defaultText, String description) {
        return new Key<>(name, type, description, false, defaultText);
    }

    public String name() {
        return name;
    }

    Type<T> type() {
        return type;
    }

    String description() {
        return description;
    }

    boolean isRequired() {
        return required;
    }

    String defaultText() {
        return defaultText;
    }

    @Nullable
    T defaultValue() {
        return defaultValue;
    }
}
