package io.crosspatch.gateway.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a configured host is at present. The {@link Resolver} keeps it fresh; reading it never waits or allocates. */
public final class Peer implements AutoCloseable {
    private final HostPort name;
    private volatile List<InetAddress> hosts = List.of();
    private volatile @Nullable InetSocketAddress address;
    private volatile boolean closed;

    Peer(HostPort name) {
        this.name = name;
    }

    public HostPort name() {
        return name;
    }

    /** Where to send; null until the name has been found. */
    public @Nullable InetSocketAddress address() {
        return address;
    }

    /** Whether this is one of the host's addresses. */
    public boolean isAt(InetAddress host) {
        return hosts.contains(host);
    }

    /** Takes the usable addresses, best first, but stays with the present one while it is among them. */
    void moveTo(List<InetAddress> found) {
        hosts = List.copyOf(found);
        InetSocketAddress present = address;
        if (present == null || !found.contains(present.getAddress())) {
            address = new InetSocketAddress(found.get(0), name.port());
        }
    }

    boolean isClosed() {
        return closed;
    }

    /** Stops the look-ups. */
    @Override
    public void close() {
        closed = true;
    }
}
