package io.crosspatch.gateway.leg.sip.jain;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.SIPDialog;
import io.crosspatch.gateway.leg.sip.auth.Digest;
import io.crosspatch.gateway.leg.sip.stack.Dialog;
import io.crosspatch.gateway.leg.sip.stack.Request;
import io.crosspatch.gateway.leg.sip.stack.SipStack;
import io.crosspatch.gateway.leg.sip.stack.Status;
import io.crosspatch.gateway.leg.sip.transport.Discard;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import io.crosspatch.gateway.leg.sip.transport.Wire;
import io.crosspatch.gateway.net.Throttle;
import io.crosspatch.gateway.time.Scheduler;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TooManyListenersException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javax.sip.InvalidArgumentException;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.ServerTransaction;
import javax.sip.SipException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sorts what comes in. The library sees only what belongs to a dialog of ours, so strangers cost it no memory. */
public final class JainStack implements SipStack {
    private static final Logger LOG = LoggerFactory.getLogger(JainStack.class);

    private final Scheduler scheduler;
    private final Wire wire;
    private final Consumer<Request> onRequest;
    private final Consumer<Discard> discards;
    private final Library library;
    private final RequestMemory memory;
    private final Map<JainDialog.Id, JainDialog> dialogs = new HashMap<>();
    private final Throttle<JainDialog.Id> requestsInDialog;
    private final String tagSecret = Headers.newToken();

    /** Requests outside any dialog go to {@code onRequest}. Past requests may take {@code memoryBytes} of the heap. */
    public JainStack(
            Scheduler scheduler, Wire wire, long memoryBytes, Consumer<Request> onRequest, Consumer<Discard> discards) {
        this.scheduler = scheduler;
        this.wire = wire;
        this.onRequest = onRequest;
        this.discards = discards;
        memory = new RequestMemory(scheduler, memoryBytes);
        requestsInDialog = new Throttle<>(scheduler, 100, Duration.ofMillis(50));
        try {
            library = new Library(scheduler, wire);
        } catch (SipException | InvalidArgumentException | TooManyListenersException e) {
            throw new IllegalStateException("cannot start the SIP library", e);
        }
    }

    @Override
    public Dialog open(Addressing addressing, Dialog.Listener listener) {
        JainDialog dialog = new JainDialog(this, addressing, listener);
        dialogs.put(dialog.id(), dialog);
        return dialog;
    }

    @Override
    public void received(Flow flow, byte[] bytes) {
        try {
            Parsed parsed = Parsed.of(bytes).orElse(null);
            if (parsed == null) {
                if (!isKeepAlive(bytes)) {
                    discards.accept(Discard.MALFORMED);
                }
            } else if (parsed.message() instanceof SIPRequest request) {
                sort(new JainRequest(this, parsed, flow, localTag(request)));
            } else {
                sort(parsed, flow);
            }
        } catch (HeadParser.TooManyItems e) {
            discards.accept(Discard.TOO_LARGE);
        } catch (ParseException | IOException | RuntimeException e) {
            discards.accept(Discard.MALFORMED);
            LOG.debug("Cannot use a SIP message from {}: {}", flow, e.getClass().getName());
        }
    }

    private static boolean isKeepAlive(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1).trim().isEmpty();
    }

    /** A repeated request, and the CANCEL of an INVITE, get the same tag with nothing remembered. */
    private String localTag(SIPRequest request) {
        if (request.getToTag() != null) {
            return request.getToTag();
        }
        String seed = String.join(
                " ",
                request.getCallId().getCallId(),
                request.getFromTag(),
                Long.toString(request.getCSeq().getSeqNumber()),
                tagSecret);
        return Digest.hex("SHA-256", seed).substring(0, tagSecret.length());
    }

    private void sort(JainRequest request) throws IOException {
        SIPRequest message = request.message();
        JainDialog dialog = dialogs.get(idOf(request));
        boolean isCancel = request.method().equals("CANCEL");
        if (!request.isWellFormed()) {
            discards.accept(Discard.MALFORMED);
            request.respond(Status.BAD_REQUEST);
        } else if (dialog != null && !requestsInDialog.tryTake(dialog.id())) {
            discards.accept(Discard.RATE);
        } else if (library.findTransaction(message.getTransactionId(), true) != null) {
            deliver(request, dialog);
        } else if (dialog != null && (isCancel || library.getDialog(message.getDialogId(true)) != null)) {
            if (request.method().equals("ACK") || makeRoom(request)) {
                deliver(request, dialog);
            }
        } else if (isCancel || request.method().equals("BYE") || message.getToTag() != null) {
            request.respond(Status.NO_SUCH_CALL);
        } else if (dialog == null) {
            onRequest.accept(request);
        } else if (!dialog.beganWith(message)) {
            // RFC 3261 §8.2.2.2: the same INVITE, come by a second way.
            request.respond(Status.LOOP_DETECTED);
        }
    }

    private static JainDialog.Id idOf(JainRequest request) {
        return new JainDialog.Id(request.message().getCallId().getCallId(), request.localTag());
    }

    /** Refuses a new request that the library has no room to keep. */
    private boolean makeRoom(JainRequest request) {
        boolean kept = memory.tryKeep(request);
        if (!kept) {
            discards.accept(Discard.RATE);
            request.respond(Status.SERVICE_UNAVAILABLE);
        }
        return kept;
    }

    private void deliver(JainRequest request, @Nullable JainDialog dialog) throws IOException {
        if (dialog == null) {
            library.deliver(request.message(), request.flow(), event -> {});
        } else if (pass(request, dialog)) {
            dialog.listener().request(request);
        }
    }

    /**
     * Gives the library a request, and says whether it is left for us to answer. Listeners are called only afterwards,
     * as the library would swallow their faults.
     */
    private boolean pass(JainRequest request, JainDialog dialog) throws IOException {
        AtomicBoolean isOurs = new AtomicBoolean();
        library.deliver(
                request.message(), request.flow(), event -> isOurs.set(attachTransaction(request, event, dialog)));
        return isOurs.get();
    }

    private boolean attachTransaction(JainRequest request, RequestEvent event, JainDialog dialog) {
        if (request.method().equals("ACK")) {
            return true;
        }
        try {
            ServerTransaction transaction = event.getServerTransaction() != null
                    ? event.getServerTransaction()
                    : library.newServerTransaction(request.message());
            request.attach(transaction, dialog.contact());
            if (request.method().equals("INVITE") && request.message().getToTag() == null) {
                dialog.establish((SIPDialog) transaction.getDialog());
            }
            return true;
        } catch (SipException e) {
            request.respond(Status.SERVICE_UNAVAILABLE);
            return false;
        }
    }

    Optional<Dialog> accept(JainRequest invite, Dialog.Listener listener) {
        JainDialog dialog = new JainDialog(this, idOf(invite), invite, listener);
        try {
            if (!makeRoom(invite) || !pass(invite, dialog)) {
                return Optional.empty();
            }
        } catch (IOException e) {
            return Optional.empty();
        }
        dialogs.put(dialog.id(), dialog);
        return Optional.of(dialog);
    }

    private void sort(Parsed parsed, Flow flow) throws ParseException, IOException {
        SIPResponse response = (SIPResponse) parsed.message();
        response.checkHeaders();
        if (parsed.faulty()) {
            discards.accept(Discard.MALFORMED);
        } else if (library.findTransaction(response.getTransactionId(), false) == null
                && library.getDialog(response.getDialogId(false)) == null) {
            discards.accept(Discard.STRAY);
        } else {
            for (ResponseEvent event : library.deliver(response, flow)) {
                Exchange.of(event.getClientTransaction())
                        .ifPresent(
                                exchange -> exchange.dialog.responded(exchange, parsed, (SIPDialog) event.getDialog()));
            }
        }
    }

    @Override
    public void closed(Flow flow, String why) {
        List.copyOf(dialogs.values()).forEach(dialog -> dialog.flowClosed(flow, why));
    }

    void forget(JainDialog.Id id) {
        dialogs.remove(id);
        requestsInDialog.forget(id);
    }

    void later(Runnable task) {
        scheduler.newTimer(task).after(0);
    }

    Library library() {
        return library;
    }

    Wire wire() {
        return wire;
    }
}
