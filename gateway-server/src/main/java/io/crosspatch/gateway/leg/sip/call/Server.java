package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.gateway.leg.sip.stack.SipStack;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import io.crosspatch.gateway.leg.sip.transport.SipTransport;
import io.crosspatch.gateway.leg.sip.transport.Wire;
import io.crosspatch.gateway.net.Peer;
import io.crosspatch.gateway.net.Resolver;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A registrar, proxy or callee of the configuration, and the way to it at present. */
final class Server {
    private final SipUri target;
    private final @Nullable SipUri proxy;
    private final SipUri hop;
    private final Wire wire;
    private final Peer peer;

    Server(SipUri target, @Nullable SipUri proxy, Services services, Resolver resolver) {
        this.target = target;
        this.proxy = proxy;
        hop = proxy != null ? proxy : target;
        wire = services.wire();
        peer = resolver.follow(hop.address(), services.rules().get().listenHost());
    }

    /** Empty until the name has been found. */
    Optional<SipStack.Addressing> addressing(SipUri uri, SipUri from, String contactUser) {
        InetSocketAddress address = peer.address();
        if (address == null) {
            return Optional.empty();
        }
        // A sips URI needs TLS on every hop.
        Flow flow = new Flow(target.secure() ? SipTransport.TLS : hop.transport(), address);
        wire.expectName(flow, peer.name().host());
        String route = proxy == null ? null : proxy.toString();
        return Optional.of(
                new SipStack.Addressing(uri.toString(), from.identity(), target.identity(), route, flow, contactUser));
    }

    String notFound() {
        return "cannot find " + peer.name().host();
    }

    boolean isAt(InetAddress host) {
        return peer.isAt(host);
    }

    void close() {
        peer.close();
    }
}
