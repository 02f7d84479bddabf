package io.crosspatch.gateway.leg.sip.transport;

import io.crosspatch.gateway.net.Network;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where we listen, and where we say that we do.
 *
 * @param advertised our address as seen from outside a NAT, which is from everywhere but the local networks
 */
public record Addresses(
        InetSocketAddress listen,
        @Nullable InetSocketAddress tlsListen,
        @Nullable InetAddress advertised,
        List<Network> localNetworks) {

    /** Our address as the peer of a flow must use it. */
    InetSocketAddress seenBy(Flow flow) {
        InetSocketAddress bound = flow.transport() == SipTransport.TLS && tlsListen != null ? tlsListen : listen;
        if (advertised != null && !Network.anyContains(localNetworks, flow.host())) {
            return new InetSocketAddress(advertised, bound.getPort());
        }
        return bound.getAddress().isAnyLocalAddress()
                ? new InetSocketAddress(routeTo(flow.remote()), bound.getPort())
                : bound;
    }

    /** Connecting a UDP socket sends nothing, but makes the kernel choose the source address. */
    private InetAddress routeTo(InetSocketAddress remote) {
        try (DatagramSocket probe = new DatagramSocket()) {
            probe.connect(remote);
            return probe.getLocalAddress();
        } catch (SocketException noRoute) {
            return listen.getAddress();
        }
    }
}
