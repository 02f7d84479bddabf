package io.crosspatch.gateway.server;

import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.ListOf;
import io.crosspatch.gateway.config.ScalarType;
import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.config.TlsIdentity;
import io.crosspatch.gateway.config.Types;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The top-level keys of the HTTP server. */
public final class HttpKeys {
    public static final Key<Secret> TOKEN = Key.optional(
            "http-token", Secret.TYPE, "The token that allows changes and listening, and off loopback reading too.");
    public static final Key<Secret> READ_TOKEN = Key.optional(
            "http-read-token",
            Secret.TYPE,
            "A token that only reads, for Prometheus or a wall screen. With it, reading needs one on loopback too.");
    public static final Key<List<String>> HOSTS = Key.withDefault(
            "http-hosts",
            new ListOf<>(ScalarType.of("host name", HttpKeys::hostName), 64),
            "",
            "The names by which the server may be reached, besides `localhost` and its IP addresses.");
    public static final Key<TlsIdentity> TLS =
            Key.optional("http-tls", TlsIdentity.TYPE, "Serve HTTPS instead of HTTP.");
    static final Key<List<Path>> FOLDERS = Key.withDefault(
            "http-folders",
            new ListOf<>(Types.PATH, 16),
            "",
            "Folders whose files, such as passwords and ID tables, a patch that is given to the API may name.");

    static final List<Key<?>> ALL = List.of(TOKEN, READ_TOKEN, HOSTS, TLS, FOLDERS);

    private HttpKeys() {}

    private static String hostName(String text) {
        if (!text.matches("[\\w.-]{1,253}")) {
            throw new IllegalArgumentException("'" + text + "' is not a host name; give it with no scheme or port");
        }
        return text.toLowerCase(Locale.ROOT);
    }
}
