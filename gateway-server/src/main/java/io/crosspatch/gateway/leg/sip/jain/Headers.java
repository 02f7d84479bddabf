package io.crosspatch.gateway.leg.sip.jain;

import gov.nist.javax.sip.header.ContentType;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.parser.StringMsgParser;
import io.crosspatch.gateway.leg.sip.stack.Content;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import io.crosspatch.gateway.leg.sip.transport.SipTransport;
import io.crosspatch.gateway.net.HostPort;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.text.ParseException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;

/** Writes the headers of our own messages. */
final class Headers {
    static final String PRODUCT = "Crosspatch";

    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int TOKEN_BYTES = 12;

    private Headers() {}

    /** For a tag, a branch or a Call-ID. They are all that guards a call from strangers, so cannot be guessed. */
    static String newToken() {
        byte[] bytes = new byte[TOKEN_BYTES];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    static void set(SIPMessage message, String name, String value) throws ParseException {
        message.removeHeader(name);
        add(message, name, value);
    }

    static void add(SIPMessage message, String name, String value) throws ParseException {
        message.addHeader(StringMsgParser.parseSIPHeader(name + ": " + value));
    }

    static void add(SIPMessage message, Content content) throws ParseException {
        for (Map.Entry<String, String> header : content.headers()) {
            add(message, header.getKey(), header.getValue());
        }
        if (!content.sdp().isEmpty()) {
            message.setContent(content.sdp().getBytes(StandardCharsets.UTF_8), new ContentType("application", "sdp"));
        }
    }

    static String via(Flow flow, InetSocketAddress local) {
        return "SIP/2.0/" + flow.transport() + " " + HostPort.of(local) + ";branch=z9hG4bK" + newToken() + ";rport";
    }

    /** RFC 3261 §12.1.1: a call to a {@code sips} URI is answered with one. */
    static String contact(String user, Flow flow, InetSocketAddress local, boolean sips) {
        String address = (user.isEmpty() ? "" : user + "@") + HostPort.of(local);
        if (sips && flow.transport() == SipTransport.TLS) {
            return "<sips:" + address + ">";
        }
        String transport = flow.transport().name().toLowerCase(Locale.ROOT);
        return "<sip:" + address + (flow.transport().isStream() ? ";transport=" + transport : "") + ">";
    }
}
