package io.crosspatch.gateway.leg.sip.jain;

import gov.nist.javax.sip.message.SIPRequest;
import io.crosspatch.gateway.leg.sip.stack.Response;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import java.util.Optional;
import java.util.function.Consumer;
import javax.sip.ClientTransaction;
import org.jspecify.annotations.Nullable;

/** A request of ours that waits for its final response. */
final class Exchange {
    final JainDialog dialog;
    final SIPRequest request;
    final Flow flow;
    final ClientTransaction transaction;
    final Consumer<Response> onFinal;

    /** A provisional response has come, so it may be cancelled (RFC 3261 §9.1). */
    boolean proceeding;

    boolean toBeCancelled;

    Exchange(
            JainDialog dialog,
            SIPRequest request,
            Flow flow,
            ClientTransaction transaction,
            Consumer<Response> onFinal) {
        this.dialog = dialog;
        this.request = request;
        this.flow = flow;
        this.transaction = transaction;
        this.onFinal = onFinal;
    }

    /** Empty once the exchange is over. */
    static Optional<Exchange> of(@Nullable ClientTransaction transaction) {
        return Optional.ofNullable(transaction).map(found -> (Exchange) found.getApplicationData());
    }

    boolean isInvite() {
        return request.getMethod().equals("INVITE");
    }
}
