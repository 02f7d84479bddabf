package io.crosspatch.gateway.leg.brew;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.crosspatch.gateway.config.Secret;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The fields of an HTTP Digest challenge or of credentials (RFC 7616), with MD5 and for GET, as Brew has them. */
record Digest(Map<String, String> fields) {
    private static final String SCHEME = "Digest ";
    private static final Pattern FIELD =
            Pattern.compile("\\G[\\s,]*+([\\w-]++)\\s*+=\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^\\s,]*+))");
    private static final int MAX_HEADER_CHARS = 2048;
    private static final String FIRST_USE = "00000001";
    private static final SecureRandom RANDOM = new SecureRandom();

    /** A header of any other scheme has no fields. */
    static Digest parse(String header) {
        Map<String, String> fields = new HashMap<>();
        if (header.length() <= MAX_HEADER_CHARS && header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            Matcher field = FIELD.matcher(header.substring(SCHEME.length()));
            while (field.find()) {
                String value =
                        field.group(2) == null ? field.group(3) : field.group(2).replaceAll("\\\\(.)", "$1");
                fields.putIfAbsent(field.group(1).toLowerCase(Locale.ROOT), value);
            }
        }
        return new Digest(fields);
    }

    /** 128 bits that nobody can guess, in hexadecimal. */
    static String newToken() {
        byte[] token = new byte[16];
        RANDOM.nextBytes(token);
        return HexFormat.of().formatHex(token);
    }

    static String challenge(String realm, String nonce) {
        return SCHEME + "realm=%s, qop=\"auth\", nonce=%s, opaque=%2$s".formatted(quoted(realm), quoted(nonce));
    }

    /** A field's value, or empty. */
    String get(String name) {
        return fields.getOrDefault(name, "");
    }

    /** Whether this is a challenge that we can answer. */
    boolean isUsable() {
        return !get("nonce").isEmpty()
                && (get("algorithm").isEmpty() || get("algorithm").equalsIgnoreCase("MD5"));
    }

    /** The credentials that answer this challenge. */
    String answer(String user, Secret password, String uri, String clientNonce) {
        boolean hasQop = !get("qop").isEmpty();
        String nonces = hasQop ? String.join(":", get("nonce"), FIRST_USE, clientNonce, "auth") : get("nonce");
        return SCHEME
                + "username=%s, realm=%s, nonce=%s, uri=%s, response=\"%s\""
                        .formatted(
                                quoted(user),
                                quoted(get("realm")),
                                quoted(get("nonce")),
                                quoted(uri),
                                response(user, get("realm"), password, nonces, uri))
                + (hasQop ? ", qop=auth, nc=" + FIRST_USE + ", cnonce=" + quoted(clientNonce) : "")
                + (fields.containsKey("opaque") ? ", opaque=" + quoted(get("opaque")) : "");
    }

    /** Whether these credentials were made with this password, for this realm and URI. */
    boolean proves(String realm, Secret password, String uri) {
        String nonces = get("qop").isEmpty()
                ? get("nonce")
                : String.join(":", get("nonce"), get("nc"), get("cnonce"), get("qop"));
        return new Secret(response(get("username"), realm, password, nonces, uri))
                .matches(get("response").toLowerCase(Locale.ROOT));
    }

    private static String response(String user, String realm, Secret password, String nonces, String uri) {
        return md5(md5(user + ":" + realm + ":" + password.reveal()) + ":" + nonces + ":" + md5("GET:" + uri));
    }

    private static String md5(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this Java has no MD5, which Brew's login needs", e);
        }
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
