package io.crosspatch.gateway.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;

/** A local port that something is to bind. */
public record Port(Kind kind, InetSocketAddress address) {
    public enum Kind {
        UDP,
        TCP
    }

    public static Port udp(InetSocketAddress address) {
        return new Port(Kind.UDP, address);
    }

    public static Port tcp(InetSocketAddress address) {
        return new Port(Kind.TCP, address);
    }

    /** Whether the two cannot both be bound. Port 0 is any free one, and multicast groups are shared. */
    public boolean clashesWith(Port other) {
        InetAddress ours = address.getAddress();
        InetAddress theirs = other.address.getAddress();
        return kind == other.kind
                && address.getPort() != 0
                && address.getPort() == other.address.getPort()
                && !(ours.isMulticastAddress() && theirs.isMulticastAddress())
                && (ours.equals(theirs) || covers(ours, theirs) || covers(theirs, ours));
    }

    private static boolean covers(InetAddress wildcard, InetAddress host) {
        return wildcard.isAnyLocalAddress() && Resolver.canReach(wildcard, host);
    }

    @Override
    public String toString() {
        return kind + " " + HostPort.of(address);
    }
}
