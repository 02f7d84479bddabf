package io.crosspatch.gateway.leg.sip.auth;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parameters of a digest challenge or of its answer (RFC 7616, RFC 8760), and the arithmetic on them. */
public record Digest(Map<String, String> parameters) {
    private static final String SCHEME = "Digest ";
    private static final Pattern PARAMETER = Pattern.compile(
            "\\G[\\s,]*+([\\w-]++)\\s*+=\\s*+(?:\"((?:[^\"\\\\\\p{Cntrl}]|\\\\\\p{Print})*+)\"|([^\\s,\"\\p{Cntrl}]++))");
    private static final Map<String, String> HASHES =
            Map.of("MD5", "MD5", "SHA-256", "SHA-256", "SHA-512-256", "SHA-512/256");

    /** Reads a header's value; empty if it is of another scheme or algorithm. */
    static Optional<Digest> parse(String header) {
        if (!header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            return Optional.empty();
        }
        Map<String, String> parameters = new HashMap<>();
        Matcher parameter = PARAMETER.matcher(header.substring(SCHEME.length()));
        while (parameter.find()) {
            String quoted = parameter.group(2);
            parameters.putIfAbsent(
                    parameter.group(1).toLowerCase(Locale.ROOT),
                    quoted != null ? quoted.replaceAll("\\\\(.)", "$1") : parameter.group(3));
        }
        return Optional.of(new Digest(Map.copyOf(parameters)))
                .filter(digest -> HASHES.containsKey(digest.algorithm())
                        && !digest.get("nonce").isEmpty());
    }

    /** A parameter, or empty. */
    String get(String name) {
        return parameters.getOrDefault(name, "");
    }

    String algorithm() {
        return parameters.getOrDefault("algorithm", "MD5").toUpperCase(Locale.ROOT);
    }

    /** The response that proves the password, for an answer with these parameters. */
    String response(String method, Credentials credentials) {
        String secret =
                hash(credentials.user(), get("realm"), credentials.password().reveal());
        String request = hash(method, get("uri"));
        return get("qop").isEmpty()
                ? hash(secret, get("nonce"), request)
                : hash(secret, get("nonce"), get("nc"), get("cnonce"), get("qop"), request);
    }

    private String hash(String first, String second, String... more) {
        String text = Stream.concat(Stream.of(first, second), Stream.of(more)).collect(Collectors.joining(":"));
        return hex(Objects.requireNonNull(HASHES.get(algorithm())), text);
    }

    /** The hash of some text, in hexadecimal. */
    public static String hex(String algorithm, String text) {
        try {
            byte[] hash = MessageDigest.getInstance(algorithm).digest(text.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(hash);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    static String quoted(String text) {
        return '"' + text.replaceAll("[\"\\\\]", "\\\\$0") + '"';
    }

    @Override
    public String toString() {
        return "(digest)";
    }
}
