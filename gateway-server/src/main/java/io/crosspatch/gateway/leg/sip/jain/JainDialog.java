package io.crosspatch.gateway.leg.sip.jain;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.parser.StringMsgParser;
import gov.nist.javax.sip.stack.AckSendingStrategy;
import gov.nist.javax.sip.stack.SIPDialog;
import io.crosspatch.gateway.leg.sip.stack.Content;
import io.crosspatch.gateway.leg.sip.stack.Dialog;
import io.crosspatch.gateway.leg.sip.stack.Response;
import io.crosspatch.gateway.leg.sip.stack.SipStack;
import io.crosspatch.gateway.leg.sip.stack.Status;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import io.crosspatch.gateway.leg.sip.transport.SipTransport;
import io.crosspatch.gateway.leg.sip.transport.Wire;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.sip.ClientTransaction;
import javax.sip.InvalidArgumentException;
import javax.sip.ObjectInUseException;
import javax.sip.SipException;
import javax.sip.address.Hop;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends our requests of one Call-ID: by their addressing at first, and in the library's dialog once there is one. */
final class JainDialog implements Dialog {
    private static final Logger LOG = LoggerFactory.getLogger(JainDialog.class);
    private static final Set<String> WITH_CONTACT = Set.of("INVITE", "UPDATE", "REGISTER");

    /** What tells a dialog from all others, since our tags are unique. */
    record Id(String callId, String localTag) {}

    private final JainStack stack;
    private final Id id;
    private final Listener listener;
    private final Flow origin;
    private final boolean behindNat;
    private final String contact;
    private final String inviteBranch;
    private final SipStack.@Nullable Addressing addressing;
    private final List<Exchange> exchanges = new ArrayList<>();
    private @Nullable SIPDialog established;
    private int sequence;
    private boolean closed;

    /** One that we begin. */
    JainDialog(JainStack stack, SipStack.Addressing addressing, Listener listener) {
        this.stack = stack;
        this.addressing = addressing;
        this.listener = listener;
        id = new Id(Headers.newToken(), Headers.newToken());
        origin = addressing.flow();
        behindNat = false;
        inviteBranch = "";
        contact = Headers.contact(
                addressing.contactUser(),
                origin,
                stack.wire().localAddress(origin),
                addressing.uri().startsWith("sips:"));
    }

    /** One that the peer began. */
    JainDialog(JainStack stack, Id id, JainRequest invite, Listener listener) {
        this.stack = stack;
        this.id = id;
        this.listener = listener;
        addressing = null;
        origin = invite.flow();
        behindNat = invite.isFromBehindNat();
        contact = invite.localContact();
        inviteBranch = invite.message().getTransactionId();
    }

    static boolean needsContact(String method) {
        return WITH_CONTACT.contains(method);
    }

    void establish(SIPDialog dialog) {
        established = dialog;
        dialog.setApplicationData(this);
        // Or a missing ACK is reported only for a call that has rung.
        dialog.addEventListener(dialog.getSipProvider());
    }

    @Override
    public void send(String method, Content content, Consumer<Response> onFinal) {
        SIPDialog dialog = established;
        try {
            SIPRequest request = dialog != null ? (SIPRequest) dialog.createRequest(method) : firstRequest(method);
            Flow flow = dialog != null ? flowFor(request) : origin;
            sign(request, flow);
            Headers.add(request, content);
            ClientTransaction transaction = stack.library().newClientTransaction(request, flow);
            if (dialog != null) {
                dialog.sendRequest(transaction);
            } else {
                transaction.sendRequest();
            }
            Exchange exchange = new Exchange(this, request, flow, transaction, onFinal);
            transaction.setApplicationData(exchange);
            exchanges.add(exchange);
        } catch (ParseException | SipException | RuntimeException e) {
            // The peer's Contact or Record-Route may be anything, and the library casts them unchecked.
            Response failure = new JainResponse(new SIPRequest(), Status.REQUEST_TIMEOUT, "no usable route", null);
            stack.later(() -> {
                if (!closed) {
                    onFinal.accept(failure);
                }
            });
        }
    }

    private SIPRequest firstRequest(String method) throws ParseException {
        SipStack.Addressing ends = Objects.requireNonNull(addressing);
        SIPRequest request = new SIPRequest();
        request.setMethod(method);
        request.setRequestURI(new StringMsgParser().parseUrl(ends.uri()));
        if (ends.route() != null) {
            Headers.set(request, "Route", "<" + ends.route() + ";lr>");
        }
        Headers.set(request, "From", "<" + ends.from() + ">;tag=" + id.localTag());
        Headers.set(request, "To", "<" + ends.to() + ">");
        Headers.set(request, "Call-ID", id.callId());
        Headers.set(request, "CSeq", ++sequence + " " + method);
        return request;
    }

    private void sign(SIPRequest request, Flow flow) throws ParseException {
        Headers.set(request, "Via", Headers.via(flow, stack.wire().localAddress(flow)));
        Headers.set(request, "Max-Forwards", "70");
        Headers.set(request, "User-Agent", Headers.PRODUCT);
        if (needsContact(request.getMethod())) {
            Headers.set(request, "Contact", contact);
        }
    }

    /** A request follows the dialog's route, unless the way by which the dialog began is surer or safer. */
    private Flow flowFor(SIPRequest request) throws SipException {
        Flow routed = stack.library().route(request).orElse(origin);
        boolean connected = routed.host().equals(origin.host()) && stack.wire().isConnected(origin);
        boolean leavesTls = origin.transport() == SipTransport.TLS && routed.transport() != SipTransport.TLS;
        return behindNat || connected || leavesTls ? origin : routed;
    }

    void responded(Exchange exchange, Parsed parsed, @Nullable SIPDialog dialog) {
        SIPResponse response = (SIPResponse) parsed.message();
        if (!response.isFinalResponse()) {
            exchange.proceeding = true;
            cancelIfDue(exchange);
            return;
        }
        if (exchange.isInvite() && response.getStatusCode() / 100 == 2 && dialog != null) {
            establish(dialog);
            acknowledge(dialog, exchange.request);
        }
        finish(exchange, JainResponse.of(exchange.request, parsed));
    }

    /** RFC 3261 §13.2.2.4. The library sends it again whenever the answer is repeated. */
    private void acknowledge(SIPDialog dialog, SIPRequest invite) {
        try {
            SIPRequest ack = (SIPRequest) dialog.createAck(invite.getCSeq().getSeqNumber());
            Flow flow = flowFor(ack);
            sign(ack, flow);
            for (String credentials : List.of("Authorization", "Proxy-Authorization")) {
                ack.removeHeader(credentials);
                invite.getHeaders(credentials).forEachRemaining(ack::addHeader);
            }
            dialog.setAckSendingStrategy(new AckSender(stack.wire(), flow));
            dialog.sendAck(ack);
        } catch (ParseException | SipException | InvalidArgumentException | RuntimeException e) {
            LOG.debug("Cannot acknowledge the answer of {}", origin);
        }
    }

    void fail(Exchange exchange, int status, String why) {
        finish(exchange, new JainResponse(exchange.request, status, why, null));
    }

    void flowClosed(Flow flow, String why) {
        for (Exchange exchange : List.copyOf(exchanges)) {
            if (exchange.flow.equals(flow)) {
                fail(exchange, Status.SERVICE_UNAVAILABLE, why);
                terminate(exchange);
            }
        }
    }

    private void finish(Exchange exchange, Response response) {
        if (exchanges.remove(exchange)) {
            exchange.transaction.setApplicationData(null);
            exchange.onFinal.accept(response);
        }
    }

    @Override
    public void cancel() {
        for (Exchange exchange : exchanges) {
            exchange.toBeCancelled = exchange.isInvite();
            cancelIfDue(exchange);
        }
    }

    private void cancelIfDue(Exchange exchange) {
        if (exchange.toBeCancelled && exchange.proceeding) {
            exchange.toBeCancelled = false;
            try {
                SIPRequest cancel = (SIPRequest) exchange.transaction.createCancel();
                stack.library().newClientTransaction(cancel, exchange.flow).sendRequest();
            } catch (SipException e) {
                LOG.debug("Cannot cancel the call to {}", origin);
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        stack.forget(id);
        List<Exchange> abandoned = List.copyOf(exchanges);
        exchanges.clear();
        abandoned.forEach(JainDialog::terminate);
        if (established != null) {
            // The library keeps its dialog for a while, which must not keep the call.
            established.setApplicationData(null);
            established.delete();
        }
    }

    private static void terminate(Exchange exchange) {
        exchange.transaction.setApplicationData(null);
        try {
            if (exchange.transaction.getDialog() != null && exchange.request.getToTag() == null) {
                exchange.transaction.getDialog().delete();
            }
            exchange.transaction.terminate();
        } catch (ObjectInUseException e) {
            LOG.debug("A transaction to {} is left to its own timer", exchange.flow);
        }
    }

    boolean beganWith(SIPRequest invite) {
        return inviteBranch.equals(invite.getTransactionId());
    }

    Id id() {
        return id;
    }

    String contact() {
        return contact;
    }

    Listener listener() {
        return listener;
    }

    private record AckSender(Wire wire, Flow flow) implements AckSendingStrategy {
        @Override
        public void send(SIPRequest ack) {
            wire.send(flow, ack.encodeAsBytes(flow.transport().name()));
        }

        @Override
        public @Nullable Hop getLastHop() {
            return null;
        }
    }
}
