package io.crosspatch.gateway.leg;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Section;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.config.Types;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The options that formats declare, as a section of a leg. */
public final class CodecOptions {
    private static final List<Key<?>> OPTIONS = declare();

    public static final Key<Settings> KEY =
            Key.withDefault("codec-options", new Section(OPTIONS), "", "Settings that only some codecs have.");

    private CodecOptions() {}

    private static List<Key<?>> declare() {
        Map<String, Key<?>> keys = new LinkedHashMap<>();
        for (Format format : Formats.all()) {
            for (Format.Option option : format.options()) {
                keys.putIfAbsent(
                        option.name(),
                        option.isFile()
                                ? Key.optional(option.name(), Types.PATH, option.description())
                                : Key.optional(option.name(), Types.text(64), option.description()));
            }
        }
        return List.copyOf(keys.values());
    }

    /**
     * Returns the format with the leg's options set.
     *
     * @throws IllegalArgumentException if one is wrong, or is not this format's
     */
    public static Format apply(Format format, Settings leg) {
        Format result = format;
        for (Key<?> option : OPTIONS) {
            Object value = leg.get(KEY).find(option).orElse(null);
            result = value == null ? result : result.with(option.name(), value.toString());
        }
        return result;
    }
}
