package io.crosspatch.gateway.leg.sip;

import static io.crosspatch.gateway.config.Types.PATH;

import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.ListOf;
import io.crosspatch.gateway.config.ScalarType;
import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.config.Section;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.config.TlsIdentity;
import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.leg.sip.auth.Doorman;
import io.crosspatch.gateway.leg.sip.call.Switchboard;
import io.crosspatch.gateway.leg.sip.media.PortRange;
import io.crosspatch.gateway.leg.sip.transport.Addresses;
import io.crosspatch.gateway.leg.sip.transport.Tls;
import io.crosspatch.gateway.net.Network;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The keys of the {@code sip} section. */
final class SipKeys {
    static final Key<InetSocketAddress> LISTEN = Key.withDefault(
            "listen",
            Types.LOCAL_ADDRESS,
            "127.0.0.1:5060",
            "Where we take SIP, over UDP and TCP. Audio uses the same host.");
    static final Key<List<Network>> ALLOW =
            Key.withDefault("allow", Types.NETWORKS, "", "Hosts that may call without a password.");

    static final Key<String> USER_NAME =
            Key.required("name", Types.text(64), "The user's name, which is also its caller ID.");
    static final Key<Secret> USER_PASSWORD = Key.required("password", Secret.TYPE, "The user's password.");
    static final Key<List<Settings>> USERS = Key.withDefault(
            "users",
            new ListOf<>(Section.of(USER_NAME, USER_PASSWORD), 10_000),
            "",
            "Who may call from any host, by digest authentication.");
    static final Key<String> REALM =
            Key.withDefault("realm", Types.text(128), "crosspatch", "The realm of our digest challenges.");

    static final Key<InetAddress> ADVERTISE = Key.optional(
            "advertise",
            ScalarType.of("IP address", SipKeys::parseHost),
            "Our address outside a NAT, for SIP and SDP. Ports must be forwarded unchanged.");
    static final Key<List<Network>> LOCAL_NETWORKS = Key.withDefault(
            "local-networks", Types.NETWORKS, "", "Hosts inside the NAT, which are told our real address.");
    static final Key<PortRange> RTP_PORTS = Key.withDefault(
            "rtp-ports",
            ScalarType.of("first-last", PortRange::parse),
            "16384-32767",
            "The UDP ports for audio. Each call takes two.");
    static final Key<Integer> MAX_CALLS = Key.withDefault(
            "max-calls", Types.integer(1, 20_000), "500", "The most incoming calls at once, on all legs together.");
    static final Key<Duration> SESSION_EXPIRES = Key.withDefault(
            "session-expires",
            Types.duration("90s", "1h"),
            "1800s",
            "The session timer of calls, unless the peer asks for less or insists on more.");

    static final Key<InetSocketAddress> TLS_LISTEN =
            Key.optional("listen", Types.LOCAL_ADDRESS, "Where we take SIP over TLS.");
    static final Key<Path> CERTIFICATE =
            Key.optional("certificate", PATH, "Our certificate chain, as PEM. It is read again at each reload.");
    static final Key<Path> PRIVATE_KEY = Key.optional("key", PATH, "Its private key, as unencrypted PEM.");
    static final Key<Path> TRUST = Key.optional(
            "trust", PATH, "The authorities of the servers that we connect to, as PEM; by default, those of the JVM.");
    static final Key<Settings> TLS =
            Key.optional("tls", Section.of(TLS_LISTEN, CERTIFICATE, PRIVATE_KEY, TRUST), "SIP over TLS.");

    static final Key<Settings> SIP = Key.optional(
            "sip",
            Section.of(
                    LISTEN, ALLOW, USERS, REALM, ADVERTISE, LOCAL_NETWORKS, RTP_PORTS, MAX_CALLS, SESSION_EXPIRES, TLS),
            "What all `sip` legs share. With neither `allow` nor `users`, nobody can call in.");

    private SipKeys() {}

    private static InetAddress parseHost(String text) {
        InetAddress host = NetUtil.createInetAddressFromIpAddressString(text);
        if (host == null || host.isAnyLocalAddress() || host.isMulticastAddress()) {
            throw new IllegalArgumentException("'" + text + "' is not the IP address of a host; write it as 192.0.2.1");
        }
        return host;
    }

    static Addresses addresses(Settings sip) {
        return new Addresses(
                sip.get(LISTEN),
                sip.find(TLS).flatMap(tls -> tls.find(TLS_LISTEN)).orElse(null),
                sip.find(ADVERTISE).orElse(null),
                sip.get(LOCAL_NETWORKS));
    }

    /** Reads the files of a {@code tls} section. */
    static Tls tls(Settings tls) {
        TlsIdentity identity =
                tls.has(CERTIFICATE) ? TlsIdentity.load(tls.get(CERTIFICATE), tls.get(PRIVATE_KEY)) : null;
        return Tls.of(
                identity, tls.find(TRUST).map(TlsIdentity::readCertificates).orElse(List.of()));
    }

    static Switchboard.Rules rules(Settings sip) {
        Map<String, Secret> users = sip.get(USERS).stream()
                .collect(Collectors.toUnmodifiableMap(user -> user.get(USER_NAME), user -> user.get(USER_PASSWORD)));
        return new Switchboard.Rules(
                new Doorman.Guests(sip.get(ALLOW), users, sip.get(REALM)),
                sip.get(MAX_CALLS),
                sip.get(SESSION_EXPIRES),
                sip.get(LISTEN).getAddress());
    }
}
