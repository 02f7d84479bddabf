package io.crosspatch.gateway.leg.sip.transport;

import java.util.Optional;
import java.util.stream.Stream;

/** What carries SIP messages. */
public enum SipTransport {
    UDP,
    TCP,
    TLS;

    /** Finds a transport by its name, in any letter case. */
    public static Optional<SipTransport> find(String name) {
        return Stream.of(values())
                .filter(each -> each.name().equalsIgnoreCase(name))
                .findFirst();
    }

    public boolean isStream() {
        return this != UDP;
    }

    public int defaultPort() {
        return this == TLS ? 5061 : 5060;
    }
}
