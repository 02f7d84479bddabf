package io.crosspatch.gateway.leg.brew;

import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.ListOf;
import io.crosspatch.gateway.config.ScalarType;
import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.config.Section;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.config.TextFiles;
import io.crosspatch.gateway.config.TlsIdentity;
import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.leg.RadioKeys;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.net.Network;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The keys of a {@code brew} leg, and what they add up to. */
final class BrewKeys {
    private static final int MAX_SSI = 0xFF_FFFF;
    private static final ScalarType<String> USER_NAME = new ScalarType<>(
            "user name", Map.of("type", List.of("string", "integer")), (text, reading) -> parseUser(text));

    static final Key<Integer> TALKGROUP =
            Key.required("talkgroup", Types.integer(1, MAX_SSI), "The GSSI of the group that joins the patch.");
    static final Key<String> PATH = Key.withDefault(
            "path", ScalarType.of("path of a URL", BrewKeys::parsePath), "/brew/", "Where clients log in.");

    static final Key<HostPort> PEER =
            Key.optional("peer", Types.REMOTE_ADDRESS, "The core to connect to. Without it, the leg is a server.");
    static final Key<Integer> ISSI = Key.optional(
            "issi",
            Types.integer(1, MAX_SSI),
            "The subscriber that we register at `peer`, and affiliate to the group.");
    static final Key<String> USER = Key.optional("username", USER_NAME, "Our user name at `peer`.");
    static final Key<Secret> PASSWORD = Key.optional("password", Secret.TYPE, "Our password at `peer`.");
    static final Key<Boolean> TLS = Key.optional(
            "tls", Types.BOOLEAN, "Use TLS to `peer`. It is on unless `peer` is on loopback and there is no `trust`.");
    static final Key<Tls> TRUST = Key.optional(
            "trust",
            new ScalarType<>(
                    "path",
                    Map.of("type", "string"),
                    (text, reading) ->
                            Tls.trusting(TextFiles.read(Types.PATH.parser().apply(text, reading)))),
            "PEM certificates to trust for `peer`, in place of Java's own authorities.");

    static final Key<String> ACCOUNT_USER = Key.required("name", USER_NAME, "The station's user name.");
    static final Key<Secret> ACCOUNT_PASSWORD = Key.required("password", Secret.TYPE, "Its password.");

    static final Key<InetSocketAddress> LISTEN =
            Key.optional("listen", Types.LOCAL_ADDRESS, "Where base stations connect to us.");
    static final Key<List<Network>> ALLOW = Key.withDefault(
            "allow", Types.NETWORKS, "", "The hosts that may connect. With `users` too, they must also log in.");
    static final Key<List<Settings>> USERS = Key.withDefault(
            "users", new ListOf<>(Section.of(ACCOUNT_USER, ACCOUNT_PASSWORD), 256), "", "Who may log in to us.");
    static final Key<Tls> SERVER_TLS =
            Key.optional("server-tls", TlsIdentity.TYPE.map(Tls::presenting), "With this, the server takes only TLS.");

    static final List<Key<?>> ALL = List.of(
            TALKGROUP,
            PEER,
            ISSI,
            USER,
            PASSWORD,
            TLS,
            TRUST,
            PATH,
            LISTEN,
            ALLOW,
            USERS,
            SERVER_TLS,
            RadioKeys.MAX_CLIENTS,
            LegKeys.DSCP);

    private BrewKeys() {}

    /** The TLS of a leg with a peer, if it uses any. */
    static Optional<Tls> clientTls(Settings leg) {
        boolean wanted = leg.find(TLS).orElse(leg.has(TRUST) || !RadioKeys.isOnLoopback(leg.get(PEER)));
        return wanted ? Optional.of(leg.find(TRUST).orElseGet(Tls::systemTrust)) : Optional.empty();
    }

    static Map<String, Secret> passwords(Settings leg) {
        return leg.get(USERS).stream()
                .collect(Collectors.toMap(user -> user.get(ACCOUNT_USER), user -> user.get(ACCOUNT_PASSWORD)));
    }

    /** Whether text is an absolute path, with or without a query, that a request can carry as it is. */
    static boolean isPath(String text) {
        return text.matches("/[\\w.~!$&'()*+,;=:@/?%-]{0,1024}") && !text.matches(".*%(?!\\p{XDigit}{2}).*");
    }

    private static String parsePath(String text) {
        if (!isPath(text) || text.contains("?")) {
            throw new IllegalArgumentException("'" + text + "' is not a path such as /brew/");
        }
        return text;
    }

    private static String parseUser(String text) {
        if (!text.matches("[\\w.@/+-]{1,64}")) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a user name; use letters, digits and . _ - @ / +");
        }
        return text;
    }
}
