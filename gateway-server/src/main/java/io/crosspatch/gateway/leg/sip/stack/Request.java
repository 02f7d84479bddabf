package io.crosspatch.gateway.leg.sip.stack;

import io.crosspatch.gateway.leg.sip.transport.Flow;
import java.util.Optional;

/** A request that came in. Outside a dialog, nothing is kept of it unless it is accepted (RFC 3261 §8.2.7). */
public interface Request extends Message {
    /** Who is calling; either part may be empty. */
    record Caller(String number, String name) {}

    String method();

    /** The user part of the request's URI, or empty. */
    String user();

    /** By P-Asserted-Identity, or else From. */
    Caller caller();

    Flow flow();

    void respond(int status, Content content);

    default void respond(int status) {
        respond(status, Content.NONE);
    }

    /** Begins the dialog of a new INVITE, which has yet to be answered. If it cannot, the INVITE is dealt with. */
    Optional<Dialog> accept(Dialog.Listener listener);
}
