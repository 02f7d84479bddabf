package io.crosspatch.gateway.leg.sip.jain;

import gov.nist.javax.sip.header.Via;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import io.crosspatch.gateway.leg.sip.stack.Content;
import io.crosspatch.gateway.leg.sip.stack.Dialog;
import io.crosspatch.gateway.leg.sip.stack.Request;
import io.crosspatch.gateway.leg.sip.stack.Status;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import io.crosspatch.gateway.leg.sip.transport.SipTransport;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.util.List;
import java.util.Optional;
import javax.sip.InvalidArgumentException;
import javax.sip.ServerTransaction;
import javax.sip.SipException;
import javax.sip.address.Address;
import javax.sip.address.SipURI;
import javax.sip.address.TelURL;
import javax.sip.address.URI;
import javax.sip.header.HeaderAddress;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A request that came in, answered through its transaction if it has been given one. */
final class JainRequest implements Request {
    private static final Logger LOG = LoggerFactory.getLogger(JainRequest.class);

    private final JainStack stack;
    private final Parsed parsed;
    private final SIPRequest message;
    private final Flow flow;
    private final String localTag;
    private @Nullable ServerTransaction transaction;
    private @Nullable String contact;

    JainRequest(JainStack stack, Parsed parsed, Flow source, String localTag) throws ParseException {
        this.stack = stack;
        this.parsed = parsed;
        this.localTag = localTag;
        message = (SIPRequest) parsed.message();
        flow = markSource(message.getTopmostVia(), source);
        if (message.getMaxForwards() == null) {
            Headers.set(message, "Max-Forwards", "70");
        }
    }

    /** RFC 3261 §18.2 and RFC 3581. Responses go only to the host that the request came from, whatever it says. */
    private static Flow markSource(Via via, Flow source) throws ParseException {
        boolean symmetric = via.hasParameter(Via.RPORT);
        via.removeParameter(Via.MADDR);
        via.removeParameter(Via.RECEIVED);
        if (symmetric || !source.host().equals(NetUtil.createInetAddressFromIpAddressString(via.getHost()))) {
            via.setReceived(NetUtil.toAddressString(source.host()));
        }
        if (symmetric) {
            via.setParameter(Via.RPORT, Integer.toString(source.remote().getPort()));
        }
        if (source.transport().isStream()) {
            return source;
        }
        int port = via.getPort() > 0 ? via.getPort() : SipTransport.UDP.defaultPort();
        if (!SipTransport.UDP.name().equalsIgnoreCase(via.getTransport()) || port > 0xFFFF) {
            throw new ParseException("Via is not that of a datagram", 0);
        }
        return symmetric ? source : new Flow(SipTransport.UDP, new InetSocketAddress(source.host(), port));
    }

    SIPRequest message() {
        return message;
    }

    String localTag() {
        return localTag;
    }

    int heapBytes() {
        return parsed.heapBytes();
    }

    boolean endsCall() {
        return method().equals("BYE") || method().equals("CANCEL");
    }

    boolean isWellFormed() {
        try {
            message.checkHeaders();
            return !parsed.faulty() && "SIP/2.0".equalsIgnoreCase(message.getSIPVersion());
        } catch (ParseException e) {
            return false;
        }
    }

    /** Whether the sender, who stays on the path of later requests, is not at the address that it gives. */
    boolean isFromBehindNat() {
        boolean staysOnPath = message.getRecordRouteHeaders() != null
                || message.getViaHeaders().size() == 1;
        Via via = message.getTopmostVia();
        InetAddress claimed = NetUtil.createInetAddressFromIpAddressString(via.getHost());
        return staysOnPath && claimed != null && !claimed.equals(flow.host());
    }

    /** The Contact at which the sender reaches us. */
    String localContact() {
        SipURI uri = message.getRequestURI() instanceof SipURI sip ? sip : null;
        String user = uri == null || uri.getUser() == null ? "" : uri.getUser();
        return Headers.contact(user, flow, stack.wire().localAddress(flow), uri != null && uri.isSecure());
    }

    void attach(ServerTransaction newTransaction, String localContact) {
        transaction = newTransaction;
        contact = localContact;
    }

    @Override
    public Optional<Dialog> accept(Dialog.Listener listener) {
        return stack.accept(this, listener);
    }

    @Override
    public void respond(int status, Content content) {
        if (method().equals("ACK")) {
            return;
        }
        try {
            SIPResponse response = newResponse(status, content);
            if (transaction != null) {
                transaction.sendResponse(response);
            } else if (!flow.transport().isStream() || stack.wire().isConnected(flow)) {
                stack.wire().send(flow, response.encodeAsBytes(flow.transport().name()));
            }
        } catch (ParseException | SipException | InvalidArgumentException e) {
            LOG.debug("Cannot send SIP response {} to {}", status, flow);
        }
    }

    private SIPResponse newResponse(int status, Content content) throws ParseException {
        SIPResponse response = status == Status.SESSION_INTERVAL_TOO_SMALL
                ? message.createResponse(status, "Session Interval Too Small")
                : message.createResponse(status);
        if (status != Status.TRYING && response.getToTag() == null) {
            response.setToTag(localTag);
        }
        if (contact != null && status > Status.TRYING && status < 300 && JainDialog.needsContact(method())) {
            Headers.set(response, "Contact", contact);
        }
        Headers.set(response, "Server", Headers.PRODUCT);
        Headers.add(response, content);
        return response;
    }

    @Override
    public String method() {
        return message.getMethod();
    }

    @Override
    public String user() {
        return userOf(message.getRequestURI());
    }

    @Override
    public Caller caller() {
        Address from = message.getFrom().getAddress();
        Address address = message.getHeader("P-Asserted-Identity") instanceof HeaderAddress asserted
                ? asserted.getAddress()
                : from;
        String name = address.getDisplayName() != null ? address.getDisplayName() : from.getDisplayName();
        return new Caller(userOf(address.getURI()), name == null ? "" : name.replaceAll("\\\\(.)", "$1"));
    }

    private static String userOf(@Nullable URI uri) {
        if (uri instanceof TelURL telephone) {
            return (telephone.isGlobal() ? "+" : "") + telephone.getPhoneNumber();
        }
        if (!(uri instanceof SipURI sip) || sip.getUser() == null) {
            return "";
        }
        String user = sip.getUser().replaceFirst(";.*", "");
        try {
            return URLDecoder.decode(user.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException badEscape) {
            return user;
        }
    }

    @Override
    public Flow flow() {
        return flow;
    }

    @Override
    public List<String> headers(String name) {
        return parsed.headers(name);
    }

    @Override
    public String bodyType() {
        return parsed.bodyType();
    }

    @Override
    public String body() {
        return parsed.body();
    }
}
