package io.crosspatch.gateway.leg.sip;

import static io.crosspatch.gateway.leg.sip.SipLegKeys.CODECS;
import static io.crosspatch.gateway.leg.sip.SipLegKeys.DIAL;
import static io.crosspatch.gateway.leg.sip.SipLegKeys.EXTENSION;
import static io.crosspatch.gateway.leg.sip.SipLegKeys.PASSWORD;
import static io.crosspatch.gateway.leg.sip.SipLegKeys.PIN;
import static io.crosspatch.gateway.leg.sip.SipLegKeys.PROXY;
import static io.crosspatch.gateway.leg.sip.SipLegKeys.REGISTER;

import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.sip.call.SipUri;
import io.crosspatch.gateway.net.Resolver;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the mistakes in a SIP configuration that no single key shows. */
record SipChecks(Problems problems) {
    void checkSection(Settings sip) {
        checkPort(sip, SipKeys.LISTEN);
        Set<String> names = new HashSet<>();
        for (Settings user : sip.get(SipKeys.USERS)) {
            if (!names.add(user.get(SipKeys.USER_NAME))) {
                problems.add(user, SipKeys.USER_NAME, "this user is listed twice; remove one");
            }
        }
        sip.find(SipKeys.TLS).ifPresent(tls -> checkTls(sip, tls));
    }

    private void checkPort(Settings section, Key<InetSocketAddress> key) {
        if (section.find(key).filter(address -> address.getPort() == 0).isPresent()) {
            problems.add(section, key, "peers must know the port, so it cannot be 0");
        }
    }

    private void checkTls(Settings sip, Settings tls) {
        checkPort(tls, SipKeys.TLS_LISTEN);
        List<Key<?>> identity = List.of(SipKeys.CERTIFICATE, SipKeys.PRIVATE_KEY);
        boolean needsIdentity = tls.has(SipKeys.TLS_LISTEN) || identity.stream().anyMatch(tls::has);
        if (needsIdentity && !identity.stream().allMatch(tls::has)) {
            identity.stream()
                    .filter(key -> !tls.has(key))
                    .forEach(key -> problems.add(tls, key, "missing; add it (a PEM file)"));
        } else {
            problems.attempt(sip, SipKeys.TLS, () -> SipKeys.tls(tls));
        }
    }

    void checkLegs(List<Settings> legs, Optional<Settings> sip) {
        Map<String, Settings> byExtension = new HashMap<>();
        for (Settings leg : legs) {
            String extension = SipLegKeys.extension(leg);
            Key<?> naming = Stream.<Key<?>>of(EXTENSION, REGISTER, DIAL)
                    .filter(leg::has)
                    .findFirst()
                    .orElse(EXTENSION);
            Settings first = extension.isEmpty() ? null : byExtension.putIfAbsent(extension, leg);
            if (!leg.has(naming)) {
                problems.add(leg, EXTENSION, "missing; add it, or 'register' or 'dial'");
            } else if (sip.isEmpty()) {
                problems.add(
                        leg, naming, "a sip leg needs a top-level 'sip' section; add one, with 'listen' and 'allow'");
            } else if (first != null) {
                problems.add(
                        leg,
                        naming,
                        "extension " + extension + " is already used on line " + first.lineOf(naming)
                                + "; set another 'extension'");
            }
            checkCallers(leg);
            checkOutward(leg);
            sip.filter(Settings::isValid)
                    .ifPresent(section ->
                            checkReach(leg, section.get(SipKeys.LISTEN).getAddress()));
        }
    }

    private void checkCallers(Settings leg) {
        if (leg.find(EXTENSION)
                .filter(extension -> !extension.matches(SipUri.USER))
                .isPresent()) {
            problems.add(leg, EXTENSION, "may have only letters, digits and any of _.!~*'()&=+$,-");
        }
        if (leg.find(PIN).filter(pin -> !pin.reveal().matches("\\d{4,16}")).isPresent()) {
            problems.add(leg, PIN, "must be 4 to 16 digits");
        }
        if (leg.find(CODECS).filter(List::isEmpty).isPresent()) {
            problems.add(leg, CODECS, "is empty; name a codec, or remove the key");
        }
        leg.find(CODECS)
                .orElse(List.of())
                .forEach(codec -> problems.attempt(leg, CODECS, codec.format()::requireCodec));
    }

    private void checkOutward(Settings leg) {
        if (leg.find(REGISTER).filter(uri -> uri.user().isEmpty()).isPresent()) {
            problems.add(leg, REGISTER, "has no user; write it as sip:7001@pbx.example.org");
        }
        if (!leg.has(REGISTER) && !leg.has(DIAL)) {
            Stream.<Key<?>>of(PASSWORD, SipLegKeys.USERNAME, PROXY)
                    .filter(leg::has)
                    .forEach(key -> problems.add(
                            leg, key, "applies only with 'register' or 'dial'; callers' passwords go in sip.users"));
        } else if (leg.has(PASSWORD) && SipLegKeys.username(leg).isEmpty()) {
            problems.add(leg, SipLegKeys.USERNAME, "missing; add the name that goes with the password");
        }
    }

    private void checkReach(Settings leg, InetAddress local) {
        for (Key<SipUri> key : leg.has(PROXY) ? List.of(PROXY) : List.of(REGISTER, DIAL)) {
            leg.find(key)
                    .flatMap(uri -> uri.address().literal())
                    .map(InetSocketAddress::getAddress)
                    .filter(host ->
                            !Resolver.canReach(local, host) || (local.isLoopbackAddress() && !host.isLoopbackAddress()))
                    .ifPresent(host ->
                            problems.add(leg, key, "cannot be reached from sip.listen; listen on an address that can"));
        }
    }
}
