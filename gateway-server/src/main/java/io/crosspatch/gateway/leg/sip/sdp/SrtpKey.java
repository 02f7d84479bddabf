package io.crosspatch.gateway.leg.sip.sdp;

import io.crosspatch.gateway.config.Secret;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The master key and salt of one direction, from a {@code crypto} attribute (RFC 4568). */
public record SrtpKey(Suite suite, Secret base64) {
    public static final int KEY_BYTES = 16;
    public static final int SALT_BYTES = 14;

    /** A lifetime and a window hint do no harm. Key identifiers and the other session parameters are declined. */
    private static final Pattern CRYPTO = Pattern.compile(
            "(\\d{1,9}) ++(AES_CM_128_HMAC_SHA1_(?:80|32)) ++inline:([A-Za-z0-9+/]{40})(?:\\|(?:2\\^)?\\d++)?(?: ++WSH=\\d++)?");

    private static final SecureRandom RANDOM = new SecureRandom();

    public enum Suite {
        AES_CM_128_HMAC_SHA1_80,
        AES_CM_128_HMAC_SHA1_32;

        /** The length of an RTP packet's authentication tag. */
        public int tagBytes() {
            return this == AES_CM_128_HMAC_SHA1_80 ? 10 : 4;
        }
    }

    /** A key, and the number by which an answer names its line. */
    record Tagged(int tag, SrtpKey key) {
        String attribute() {
            return "crypto:" + tag + " " + key.suite + " inline:" + key.base64.reveal();
        }
    }

    /** The first usable key of a stream. */
    static Optional<Tagged> firstOf(MediaStream stream) {
        return stream.values("crypto:")
                .map(CRYPTO::matcher)
                .filter(Matcher::matches)
                .findFirst()
                .map(line -> new Tagged(
                        Integer.parseInt(line.group(1)),
                        new SrtpKey(Suite.valueOf(line.group(2)), new Secret(line.group(3)))));
    }

    public static SrtpKey random(Suite suite) {
        byte[] bytes = new byte[KEY_BYTES + SALT_BYTES];
        RANDOM.nextBytes(bytes);
        return new SrtpKey(suite, new Secret(Base64.getEncoder().encodeToString(bytes)));
    }

    public byte[] key() {
        return Arrays.copyOf(Base64.getDecoder().decode(base64.reveal()), KEY_BYTES);
    }

    public byte[] salt() {
        return Arrays.copyOfRange(Base64.getDecoder().decode(base64.reveal()), KEY_BYTES, KEY_BYTES + SALT_BYTES);
    }
}
