package io.crosspatch.gateway.leg.sip.stack;

import java.util.function.Consumer;

/** The requests that share one Call-ID: a call, or a registration. */
public interface Dialog {
    interface Listener {
        /** The peer sent a request, which may be an ACK, or the CANCEL of its INVITE. */
        void request(Request request);

        /** The peer did not acknowledge our answer to its INVITE. */
        default void ackMissing() {}
    }

    /**
     * Sends a request. Its final response is given later, and once; if none comes, 408 stands for it, and 503 for a
     * failed connection. An answer to an INVITE has been acknowledged by then.
     */
    void send(String method, Content content, Consumer<Response> onFinal);

    /** Cancels our INVITE, as soon as that is allowed. Its final response still comes, and may be an answer. */
    void cancel();

    /** Forgets the dialog, and any response that is still due. */
    void close();
}
