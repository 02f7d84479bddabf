package io.crosspatch.gateway.leg.sip.transport;

import io.crosspatch.gateway.net.HostPort;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** The way to one peer: a connection, or the address to which datagrams go. */
public record Flow(SipTransport transport, InetSocketAddress remote) {
    public InetAddress host() {
        return remote.getAddress();
    }

    @Override
    public String toString() {
        return transport + " " + HostPort.of(remote);
    }
}
