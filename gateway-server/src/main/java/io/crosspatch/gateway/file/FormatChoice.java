package io.crosspatch.gateway.file;

import io.crosspatch.codec.Format;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about one file's format.
 *
 * @param name the format, or null to go by the file's extension
 * @param options options that the format must have
 * @param sharedOptions options that the format takes if it has them
 * @param selection which part of a capture to read
 */
public record FormatChoice(
        @Nullable String name, Map<String, String> options, Map<String, String> sharedOptions, Selection selection) {
    public static final FormatChoice BY_EXTENSION = new FormatChoice(null, Map.of(), Map.of());

    public FormatChoice(@Nullable String name, Map<String, String> options, Map<String, String> sharedOptions) {
        this(name, options, sharedOptions, Selection.ALL);
    }

    /** A format with its default options. */
    public static FormatChoice named(String name) {
        return new FormatChoice(name, Map.of(), Map.of());
    }

    public static boolean hasOption(Format format, String option) {
        return format.options().stream().anyMatch(known -> known.name().equalsIgnoreCase(option));
    }

    /** Sets the options on a format. */
    public Format configure(Format format) {
        Map<String, String> chosen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        chosen.putAll(sharedOptions);
        chosen.keySet().removeIf(option -> !hasOption(format, option));
        chosen.putAll(options);
        Format configured = format;
        try {
            for (Map.Entry<String, String> option : chosen.entrySet()) {
                configured = configured.with(option.getKey().toLowerCase(Locale.ROOT), option.getValue());
            }
        } catch (IllegalArgumentException e) {
            throw FileException.usage(String.valueOf(e.getMessage()));
        }
        return configured;
    }

    /** Sets those of the options that a format has, for a file that may hold several formats. */
    public Format configureWherePossible(Format format) {
        Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        all.putAll(sharedOptions);
        all.putAll(options);
        return new FormatChoice(name, Map.of(), all).configure(format);
    }

    /** The chosen name or else the extension, in lower case; empty if there is neither. */
    String nameFor(Path path) {
        String file = String.valueOf(path.getFileName());
        int dot = file.lastIndexOf('.');
        String extension = dot < 0 ? "" : file.substring(dot + 1);
        return (name == null ? extension : name).toLowerCase(Locale.ROOT);
    }

    /** The error for a name that is none of {@code known}. */
    FileException unknown(String file, String flag, Iterable<String> known) {
        String cause = name == null ? "cannot tell the format of " + file : "'" + name + "' is no format for " + file;
        return FileException.usage(cause + "; give " + flag + " with one of " + String.join(", ", known));
    }
}
