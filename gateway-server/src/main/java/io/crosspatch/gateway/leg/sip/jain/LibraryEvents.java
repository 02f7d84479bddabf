package io.crosspatch.gateway.leg.sip.jain;

import gov.nist.javax.sip.DialogTimeoutEvent;
import gov.nist.javax.sip.SipListenerExt;
import io.crosspatch.gateway.leg.sip.stack.Status;
import io.crosspatch.gateway.time.Scheduler;
import java.util.function.Consumer;
import javax.sip.ClientTransaction;
import javax.sip.DialogTerminatedEvent;
import javax.sip.IOExceptionEvent;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.TimeoutEvent;
import javax.sip.TransactionTerminatedEvent;

/** Hears from the library, and tells an exchange or a dialog when its time has run out. */
final class LibraryEvents implements SipListenerExt {
    private final Scheduler scheduler;

    /** These two are set only while the library is being given a message. */
    Consumer<RequestEvent> onRequest = event -> {};

    Consumer<ResponseEvent> onResponse = event -> {};

    LibraryEvents(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    @Override
    public void processRequest(RequestEvent event) {
        onRequest.accept(event);
    }

    @Override
    public void processResponse(ResponseEvent event) {
        onResponse.accept(event);
    }

    @Override
    public void processTimeout(TimeoutEvent event) {
        if (!event.isServerTransaction()) {
            unanswered(event.getClientTransaction());
        }
    }

    @Override
    public void processTransactionTerminated(TransactionTerminatedEvent event) {
        if (!event.isServerTransaction()) {
            unanswered(event.getClientTransaction());
        }
    }

    private void unanswered(ClientTransaction transaction) {
        Exchange.of(transaction)
                .ifPresent(
                        exchange -> later(() -> exchange.dialog.fail(exchange, Status.REQUEST_TIMEOUT, "no response")));
    }

    @Override
    public void processDialogTimeout(DialogTimeoutEvent event) {
        if (event.getReason() == DialogTimeoutEvent.Reason.AckNotReceived
                && event.getDialog().getApplicationData() instanceof JainDialog dialog) {
            later(dialog.listener()::ackMissing);
        }
    }

    @Override
    public void processDialogTerminated(DialogTerminatedEvent event) {}

    @Override
    public void processIOException(IOExceptionEvent event) {}

    /** Not from inside the library, which would swallow any fault. */
    private void later(Runnable task) {
        scheduler.newTimer(task).after(0);
    }
}
