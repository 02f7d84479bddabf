package io.crosspatch.gateway.leg.sip.jain;

import gov.nist.javax.sip.EventWrapper;
import gov.nist.javax.sip.ListeningPointImpl;
import gov.nist.javax.sip.SipStackImpl;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.HopImpl;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.SIPTransaction;
import gov.nist.javax.sip.stack.ServerRequestInterface;
import gov.nist.javax.sip.stack.ServerResponseInterface;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import io.crosspatch.gateway.leg.sip.transport.SipTransport;
import io.crosspatch.gateway.leg.sip.transport.Wire;
import io.crosspatch.gateway.time.Scheduler;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.TooManyListenersException;
import java.util.function.Consumer;
import javax.sip.ClientTransaction;
import javax.sip.InvalidArgumentException;
import javax.sip.RequestEvent;
import javax.sip.ResponseEvent;
import javax.sip.ServerTransaction;
import javax.sip.SipException;
import javax.sip.SipProvider;
import javax.sip.address.Hop;
import org.jspecify.annotations.Nullable;

/** The library's stack, with its threads, sockets and routing taken out, so that only the SIP thread ever runs it. */
final class Library extends SipStackImpl {
    /** The library wants an address of its own. This one is never bound, and never appears in a message. */
    private static final String NOMINAL_HOST = "0.0.0.0";

    private static final int NOMINAL_PORT = 5060;
    private static final int MAX_SERVER_TRANSACTIONS = 50_000;

    private final SipProvider provider;
    private final LibraryEvents events;
    private @Nullable Hop chosenHop;

    Library(Scheduler scheduler, Wire wire) throws SipException, InvalidArgumentException, TooManyListenersException {
        super(properties());
        getTimer().stop();
        setTimer(new LibraryTimers(scheduler));
        // Events are delivered at once, so the scanner has no work. It sees that it is stopped when next it wakes.
        getEventScanner().forceStop();
        getEventScanner().addEvent(new EventWrapper(null, null));
        messageProcessorFactory = (stack, address, port, transport) ->
                new WirePoint(stack, address, port, SipTransport.valueOf(transport), wire);
        provider = createSipProvider(createListeningPoint(NOMINAL_HOST, NOMINAL_PORT, "UDP"));
        provider.addListeningPoint(createListeningPoint(NOMINAL_HOST, NOMINAL_PORT, "TCP"));
        provider.addListeningPoint(createListeningPoint(NOMINAL_HOST, NOMINAL_PORT, "TLS"));
        events = new LibraryEvents(scheduler);
        provider.addSipListener(events);
    }

    private static Properties properties() {
        Properties properties = new Properties();
        properties.setProperty("javax.sip.STACK_NAME", "gov.nist");
        properties.setProperty("gov.nist.javax.sip.REENTRANT_LISTENER", "true");
        properties.setProperty("gov.nist.javax.sip.MAX_SERVER_TRANSACTIONS", "" + MAX_SERVER_TRANSACTIONS);
        // Its log would hold whole messages, with their digests and SRTP keys.
        properties.setProperty("gov.nist.javax.sip.TRACE_LEVEL", "0");
        return properties;
    }

    /** Passes a request through its transaction and dialog; {@code ifNew} is called at once, or never. */
    void deliver(SIPRequest request, Flow flow, Consumer<RequestEvent> ifNew) throws IOException {
        MessageChannel channel = channelFor(request, flow);
        ServerRequestInterface handler = newSIPServerRequest(request, channel);
        events.onRequest = ifNew;
        try {
            if (handler != null) {
                handler.processRequest(request, channel);
            }
        } finally {
            events.onRequest = event -> {};
            release(handler);
        }
    }

    /** Passes a response through its transaction, and returns its event unless it was a repeat. */
    List<ResponseEvent> deliver(SIPResponse response, Flow flow) throws IOException {
        List<ResponseEvent> passed = new ArrayList<>();
        MessageChannel channel = channelFor(response, flow);
        ServerResponseInterface handler = newSIPServerResponse(response, channel);
        events.onResponse = passed::add;
        try {
            if (handler != null) {
                handler.processResponse(response, channel);
            }
        } finally {
            events.onResponse = event -> {};
            release(handler);
        }
        return passed;
    }

    private MessageChannel channelFor(SIPMessage message, Flow flow) throws IOException {
        message.setRemoteAddress(flow.host());
        message.setRemotePort(flow.remote().getPort());
        ListeningPointImpl point =
                (ListeningPointImpl) provider.getListeningPoint(flow.transport().name());
        return point.getMessageProcessor()
                .createMessageChannel(flow.host(), flow.remote().getPort());
    }

    private static void release(@Nullable Object handler) {
        if (handler instanceof SIPTransaction transaction && !transaction.passToListener()) {
            transaction.releaseSem();
        }
    }

    ServerTransaction newServerTransaction(SIPRequest request) throws SipException {
        return provider.getNewServerTransaction(request);
    }

    ClientTransaction newClientTransaction(SIPRequest request, Flow flow) throws SipException {
        chosenHop = new HopImpl(
                flow.host().getHostAddress(),
                flow.remote().getPort(),
                flow.transport().name());
        return provider.getNewClientTransaction(request);
    }

    @Override
    public @Nullable Hop getNextHop(SIPRequest request) {
        return chosenHop;
    }

    /** Where RFC 3261 §12.2.1.1 sends a request, if that is a plain address. For a strict router it is rewritten. */
    Optional<Flow> route(SIPRequest request) throws SipException {
        Hop hop = super.getNextHop(request);
        InetAddress host = hop == null ? null : NetUtil.createInetAddressFromIpAddressString(hop.getHost());
        if (hop == null || host == null || host.isAnyLocalAddress() || host.isMulticastAddress()) {
            return Optional.empty();
        }
        return SipTransport.find(hop.getTransport())
                .filter(transport -> hop.getPort() > 0 && hop.getPort() <= 0xFFFF)
                .map(transport -> new Flow(transport, new InetSocketAddress(host, hop.getPort())));
    }
}
