package io.crosspatch.gateway.server;

import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Secret;
import java.util.List;

/** The top-level keys of the HTTP server. */
public final class HttpKeys {
    public static final Key<Secret> TOKEN = Key.optional(
            "http-token", Secret.TYPE, "The token that allows changes and listening, and off loopback reading too.");

    static final List<Key<?>> ALL = List.of(TOKEN);

    private HttpKeys() {}
}
