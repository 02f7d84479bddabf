package io.crosspatch.gateway.leg.sip.sdp;

import java.net.InetAddress;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One {@code m=} section.
 *
 * @param host null if it is missing, or a name
 * @param attributes its own, and then the session's
 */
record MediaStream(
        String type,
        int port,
        String profile,
        List<String> formats,
        @Nullable InetAddress host,
        List<String> attributes) {
    static final String PLAIN = "RTP/AVP";
    static final String SECURE = "RTP/SAVP";

    /** The values of the attributes that start with this prefix. */
    Stream<String> values(String prefix) {
        return attributes.stream()
                .filter(attribute -> attribute.regionMatches(true, 0, prefix, 0, prefix.length()))
                .map(attribute -> attribute.substring(prefix.length()).strip());
    }

    /** The whole number at the start of an attribute. */
    OptionalInt number(String prefix) {
        return values(prefix)
                .map(value -> value.split("\\D", 2)[0])
                .filter(digits -> digits.matches("\\d{1,5}"))
                .mapToInt(Integer::parseInt)
                .findFirst();
    }

    Direction direction() {
        return attributes.stream()
                .flatMap(attribute -> Direction.find(attribute).stream())
                .findFirst()
                .orElse(Direction.SENDRECV);
    }

    /** RFC 3264 §8.4: the old way to put a call on hold. */
    boolean hasZeroAddress() {
        return host != null && host.isAnyLocalAddress();
    }

    boolean isSecure() {
        return profile.equalsIgnoreCase(SECURE);
    }

    /** RFC 3264 §6: a stream is declined in its place, with port 0. */
    MediaStream declined() {
        return new MediaStream(type, 0, profile, List.of(formats.get(0)), null, List.of());
    }

    MediaStream atPort(int newPort) {
        return new MediaStream(type, newPort, profile, formats, host, attributes);
    }

    /** Leaves out the attributes, which may hold keys. */
    @Override
    public String toString() {
        return type + " " + profile + " " + formats;
    }
}
