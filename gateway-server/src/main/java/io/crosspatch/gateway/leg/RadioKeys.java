package io.crosspatch.gateway.leg;

import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.ScalarType;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.net.HostPort;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** What the keys of the radio networks' protocols have in common. */
public final class RadioKeys {
    public static final Key<Integer> MAX_CLIENTS = Key.withDefault(
            "max-clients", Types.integer(1, 256), "32", "The most clients that may be connected to us at once.");

    private RadioKeys() {}

    /** A callsign, which is sent in capitals. */
    public static ScalarType<String> callsign(int maxLength) {
        return ScalarType.of("callsign, up to " + maxLength + " characters", text -> {
            if (!text.matches("[A-Za-z0-9/ -]{1," + maxLength + "}")) {
                throw new IllegalArgumentException(
                        "'" + text + "' is not a callsign; use up to " + maxLength + " letters, digits, '-' and '/'");
            }
            return text.toUpperCase(Locale.ROOT);
        });
    }

    /** Where a client with no {@code listen} binds: a free port, and only on loopback if its peer is there. */
    public static InetSocketAddress freePortTowards(HostPort peer) {
        boolean isLocal = isOnLoopback(peer);
        if (peer.literal().map(InetSocketAddress::getAddress).orElse(null) instanceof Inet6Address) {
            return new InetSocketAddress(isLocal ? "::1" : "::", 0);
        }
        return new InetSocketAddress(isLocal ? "127.0.0.1" : "0.0.0.0", 0);
    }

    public static boolean isOnLoopback(HostPort peer) {
        return peer.literal()
                .map(address -> address.getAddress().isLoopbackAddress())
                .orElse(peer.host().equals("localhost"));
    }

    /** The wait before the first try to reach a peer, in which a name is usually found. */
    public static long firstTryNanos(HostPort peer) {
        return peer.literal().isPresent() ? 0 : TimeUnit.MILLISECONDS.toNanos(250);
    }

    /** Reports each of these keys that is written, although the leg's role has no use for it. */
    public static void refuse(Settings leg, Problems problems, String why, Key<?>... keys) {
        for (Key<?> key : keys) {
            if (leg.has(key)) {
                problems.add(leg, key, why + "; remove it");
            }
        }
    }
}
