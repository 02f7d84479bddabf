package io.crosspatch.gateway.config;

import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.net.Network;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The kinds of value that many keys have. */
public final class Types {
    /** YAML tools take {@code 7001} for a number, so text must allow one. */
    private static final Map<String, Object> TEXT_SCHEMA = Map.of("type", List.of("string", "number", "boolean"));

    public static final ScalarType<Boolean> BOOLEAN =
            new ScalarType<>("true or false", Map.of("type", "boolean"), (text, reading) -> parseBoolean(text));

    /** Relative to the configuration file. */
    public static final ScalarType<Path> PATH =
            new ScalarType<>("path", Map.of("type", "string"), (text, reading) -> reading.resolve(text));

    /** An address of this machine; port 0 is any free one. */
    public static final ScalarType<InetSocketAddress> LOCAL_ADDRESS =
            new ScalarType<>("IP address:port", TEXT_SCHEMA, (text, reading) -> parseLocalAddress(text));

    public static final ScalarType<HostPort> REMOTE_ADDRESS =
            new ScalarType<>("host:port", TEXT_SCHEMA, (text, reading) -> parseRemoteAddress(text));

    public static final ListOf<Network> NETWORKS =
            new ListOf<>(ScalarType.of("address or network", Network::parse), 256);

    private Types() {}

    /** One line of any characters. */
    public static ScalarType<String> text(int maxLength) {
        return new ScalarType<>("text, up to " + maxLength + " characters", TEXT_SCHEMA, (text, reading) -> {
            if (text.length() > maxLength) {
                throw new IllegalArgumentException("is longer than " + maxLength + " characters");
            }
            if (text.chars().anyMatch(Character::isISOControl)) {
                throw new IllegalArgumentException("has a line break or a control character in it");
            }
            return Normalizer.normalize(text, Normalizer.Form.NFC);
        });
    }

    /** Always decimal, with or without leading zeros, unless it starts with {@code 0x}. */
    public static ScalarType<Integer> integer(int min, int max) {
        String summary = "whole number, " + min + " to " + max;
        return new ScalarType<>(summary, Map.of("type", "integer", "minimum", min, "maximum", max), (text, reading) -> {
            boolean hex = text.matches("0[xX]\\p{XDigit}{1,15}");
            if (!hex && !text.matches("[+-]?\\d{1,18}")) {
                throw new IllegalArgumentException("'" + text + "' is not a " + summary);
            }
            long value = hex ? Long.parseLong(text.substring(2), 16) : Long.parseLong(text);
            if (value < min || value > max) {
                throw new IllegalArgumentException(text + " is outside " + min + " to " + max);
            }
            return (int) value;
        });
    }

    /** A number, with or without {@code dB} or {@code dBov} after it. */
    public static ScalarType<Double> decibels(int min, int max) {
        String summary = "decibels, " + min + " to " + max;
        return new ScalarType<>(summary, Map.of("type", List.of("number", "string")), (text, reading) -> {
            String number = text.replaceFirst("(?i)\\s*db(ov)?$", "").replace('\u2212', '-');
            if (!number.matches("[+-]?\\d{1,9}(\\.\\d{1,9})?")) {
                throw new IllegalArgumentException("'" + text + "' is not a level; write it as -6 or 2.5dB");
            }
            double value = Double.parseDouble(number);
            if (value < min || value > max) {
                throw new IllegalArgumentException(text + " is outside " + min + " to " + max + " dB");
            }
            return value;
        });
    }

    /** The bounds are written as a user would write them. */
    public static ScalarType<Duration> duration(String min, String max) {
        return duration(min, max, Durations::parse);
    }

    /** A duration in which a bare number is milliseconds, as it is for {@code ptime} in SDP. */
    public static ScalarType<Duration> milliseconds(String min, String max) {
        return duration(min, max, text -> Durations.parse(text.matches("\\d+") ? text + "ms" : text));
    }

    private static ScalarType<Duration> duration(String min, String max, Function<String, Duration> parser) {
        Map<String, Object> schema = Map.of("type", List.of("string", "integer"));
        return new ScalarType<>("duration, " + min + " to " + max, schema, (text, reading) -> {
            Duration value = parser.apply(text);
            if (value.compareTo(Durations.parse(min)) < 0 || value.compareTo(Durations.parse(max)) > 0) {
                throw new IllegalArgumentException(text + " is outside " + min + " to " + max);
            }
            return value;
        });
    }

    /** One of an enum's constants, written as {@code like-this}. */
    public static <E extends Enum<E>> ScalarType<E> choice(Class<E> type) {
        return choice(Arrays.asList(type.getEnumConstants()), Types::wordFor);
    }

    /** One of some values, by their lower-case names, in any letter case. */
    public static <T> ScalarType<T> choice(List<T> values, Function<T, String> naming) {
        Map<String, T> byName = new LinkedHashMap<>();
        values.forEach(value -> byName.put(naming.apply(value), value));
        List<String> names = List.copyOf(byName.keySet());
        return new ScalarType<>(String.join(", ", names), Map.of("enum", names), (text, reading) -> {
            T value = byName.get(text.toLowerCase(Locale.ROOT));
            if (value == null) {
                throw new IllegalArgumentException("unknown value '" + text + "'; " + Spelling.advice(text, names));
            }
            return value;
        });
    }

    /** How users see an enum's constant, in the configuration and everywhere else. */
    public static String wordFor(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static boolean parseBoolean(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new IllegalArgumentException("'" + text + "' is neither true nor false");
        };
    }

    private static InetSocketAddress parseLocalAddress(String text) {
        return HostPort.parse(text.replaceFirst("(?i)^localhost:", ":"))
                .literal()
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + text + "' is a name; give an IP address of this machine, or 0.0.0.0 for all"));
    }

    private static HostPort parseRemoteAddress(String text) {
        HostPort address = HostPort.parse(text);
        if (address.port() == 0) {
            throw new IllegalArgumentException("nothing can be sent to port 0");
        }
        return address;
    }
}
