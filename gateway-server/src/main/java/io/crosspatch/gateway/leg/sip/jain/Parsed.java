package io.crosspatch.gateway.leg.sip.jain;

import gov.nist.javax.sip.header.SIPHeader;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import io.crosspatch.gateway.leg.sip.transport.StreamFramer;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.sip.address.SipURI;
import javax.sip.header.ContentTypeHeader;
import javax.sip.header.HeaderAddress;

/**
 * A message as the library read it, with its body kept apart.
 *
 * @param faulty whether it can be answered, but not acted on
 * @param heapBytes roughly what the library's objects for it take
 */
record Parsed(SIPMessage message, String body, boolean faulty, int heapBytes) {
    private static final int HEAP_BYTES_PER_ITEM = 400;

    /** Empty if there is too little to answer. */
    static Optional<Parsed> of(byte[] bytes) throws ParseException {
        HeadParser parser = new HeadParser();
        SIPMessage message = parser.parse(bytes);
        if (message == null || !hasEssentials(message)) {
            return Optional.empty();
        }
        Optional<String> body = bodyOf(bytes, message.getSize());
        boolean faulty = parser.lacksVital() || body.isEmpty() || !isRoutable(message);
        return Optional.of(
                new Parsed(message, body.orElse(""), faulty, bytes.length + parser.items() * HEAP_BYTES_PER_ITEM));
    }

    private static boolean hasEssentials(SIPMessage message) {
        boolean hasFirstLine = message instanceof SIPRequest request
                ? request.getRequestLine() != null
                : ((SIPResponse) message).getStatusLine() != null;
        return hasFirstLine
                && message.getTopmostVia() != null
                && message.getFrom() != null
                && message.getTo() != null
                && message.getCallId() != null
                && message.getCSeq() != null;
    }

    /** The library takes a dialog's Contact and route for SIP URIs, and prints a stack trace if they are not. */
    private static boolean isRoutable(SIPMessage message) {
        List<SIPHeader> hops = new ArrayList<>();
        message.getHeaders("Contact").forEachRemaining(hops::add);
        message.getHeaders("Record-Route").forEachRemaining(hops::add);
        return message.getCSeq().getMethod().equals("REGISTER") || hops.stream().allMatch(Parsed::isRoutable);
    }

    private static boolean isRoutable(SIPHeader hop) {
        return hop instanceof HeaderAddress header
                && header.getAddress().getURI() instanceof SipURI uri
                && !(uri.isSecure() && "udp".equalsIgnoreCase(uri.getTransportParam()));
    }

    /** RFC 3261 §18.3: without a length, the body is the rest of the datagram. */
    private static Optional<String> bodyOf(byte[] bytes, int headBytes) {
        int rest = bytes.length - headBytes;
        try {
            int length = StreamFramer.contentLength(new String(bytes, 0, headBytes, StandardCharsets.ISO_8859_1))
                    .orElse(rest);
            return length > rest
                    ? Optional.empty()
                    : Optional.of(new String(bytes, headBytes, length, StandardCharsets.UTF_8));
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    List<String> headers(String name) {
        if (!HeadParser.reads(name)) {
            throw new IllegalArgumentException(name + " is not among the headers that are read");
        }
        List<String> values = new ArrayList<>();
        message.getHeaders(name).forEachRemaining((SIPHeader header) -> values.add(header.getHeaderValue()));
        return values;
    }

    String bodyType() {
        ContentTypeHeader type = message.getContentTypeHeader();
        return type == null || body.isBlank()
                ? ""
                : (type.getContentType() + "/" + type.getContentSubType()).toLowerCase(Locale.ROOT);
    }
}
