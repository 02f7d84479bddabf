package io.crosspatch.gateway.leg;

import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.net.Port;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Function;

/** A port, and the key that asks for it. */
public record Claim(Port port, Settings settings, Key<?> key) {
    /** The claim of an address key, or none if it has no value. */
    public static List<Claim> of(
            Settings settings, Key<InetSocketAddress> key, Function<InetSocketAddress, Port> kind) {
        return settings.find(key).map(address -> new Claim(kind.apply(address), settings, key)).stream()
                .toList();
    }
}
