package io.crosspatch.gateway.leg.sip.jain;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import io.crosspatch.gateway.leg.sip.stack.Response;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import javax.sip.header.ContactHeader;
import javax.sip.header.ExpiresHeader;
import org.jspecify.annotations.Nullable;

/** A final response, or what stands for one that never came. */
record JainResponse(
        SIPRequest request,
        int status,
        String summary,
        @Nullable Parsed parsed) implements Response {
    static JainResponse of(SIPRequest request, Parsed parsed) {
        int status = ((SIPResponse) parsed.message()).getStatusCode();
        return new JainResponse(request, status, status + " " + SIPResponse.getReasonPhrase(status), parsed);
    }

    @Override
    public String requestUri() {
        return request.getRequestURI().toString();
    }

    /** RFC 3261 §10.2.4: the registrar lists every contact of the user, each with its own time. */
    @Override
    public OptionalInt grantedSeconds() {
        if (parsed == null) {
            return OptionalInt.empty();
        }
        Object ours = request.getContactHeader().getAddress().getURI();
        for (Iterator<?> contacts = parsed.message().getHeaders(ContactHeader.NAME); contacts.hasNext(); ) {
            if (contacts.next() instanceof ContactHeader contact
                    && ours.equals(contact.getAddress().getURI())
                    && contact.getExpires() >= 0) {
                return OptionalInt.of(contact.getExpires());
            }
        }
        ExpiresHeader expires = parsed.message().getExpires();
        return expires == null ? OptionalInt.empty() : OptionalInt.of(expires.getExpires());
    }

    @Override
    public List<String> headers(String name) {
        return parsed == null ? List.of() : parsed.headers(name);
    }

    @Override
    public String bodyType() {
        return parsed == null ? "" : parsed.bodyType();
    }

    @Override
    public String body() {
        return parsed == null ? "" : parsed.body();
    }
}
