package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.gateway.leg.sip.transport.SipTransport;
import io.crosspatch.gateway.net.HostPort;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A SIP URI of the configuration.
 *
 * @param server the host as written, with its port if it has one
 */
public record SipUri(boolean secure, String user, String server, SipTransport transport) {
    /** What may stand in the user part of a URI without escapes. */
    public static final String USER = "[A-Za-z0-9_.!~*'()&=+$,-]{1,64}";

    private static final Pattern FORM = Pattern.compile("(?i)(sips?):(?:(" + USER
            + ")@)?((?:\\[[0-9a-f:.]++]|[a-z0-9.-]++)(?::\\d{1,5})?)(?:;transport=(udp|tcp|tls))?");

    /**
     * Reads {@code sip:user@host:port;transport=tcp}, in which only the host is needed.
     *
     * @throws IllegalArgumentException with a message for users, which does not repeat the text: it may hold a password
     */
    public static SipUri parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new IllegalArgumentException(
                    "is not a SIP URI; write it as sip:7001@pbx.example.org:5060;transport=tcp, with no password");
        }
        boolean secure = form.group(1).equalsIgnoreCase("sips");
        SipTransport named = SipTransport.find(Objects.requireNonNullElse(form.group(4), "udp"))
                .orElseThrow();
        SipUri uri = new SipUri(
                secure,
                Objects.requireNonNullElse(form.group(2), ""),
                form.group(3),
                secure ? SipTransport.TLS : named);
        if (uri.address().port() == 0) {
            throw new IllegalArgumentException("nothing can be sent to port 0");
        }
        return uri;
    }

    public HostPort address() {
        return HostPort.parse(server.matches(".*:\\d+") ? server : server + ":" + transport.defaultPort());
    }

    SipUri withUser(String newUser) {
        return new SipUri(secure, newUser, server, transport);
    }

    /** As From and To have it: without port or transport (RFC 3261 §19.1.1). */
    String identity() {
        return schemeAndUser() + server.replaceFirst(":\\d+$", "");
    }

    private String schemeAndUser() {
        return (secure ? "sips:" : "sip:") + (user.isEmpty() ? "" : user + "@");
    }

    @Override
    public String toString() {
        boolean named = transport.isStream() && !secure;
        return schemeAndUser()
                + server
                + (named ? ";transport=" + transport.name().toLowerCase(Locale.ROOT) : "");
    }
}
