package io.crosspatch.gateway.net;

import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which hosts may send to a socket: its peer's, and those of listed networks. It belongs to one thread. */
public final class Gate {
    private final @Nullable Peer peer;
    private final List<Network> networks;
    // The last answers are kept, as finding one allocates.
    private @Nullable InetAddress lastAdmitted;
    private @Nullable InetAddress lastRefused;

    public Gate(@Nullable Peer peer, List<Network> networks) {
        this.peer = peer;
        this.networks = networks;
    }

    public boolean admits(InetAddress host) {
        if ((peer != null && peer.isAt(host)) || host.equals(lastAdmitted)) {
            return true;
        }
        if (networks.isEmpty() || host.equals(lastRefused)) {
            return false;
        }
        if (Network.anyContains(networks, host)) {
            lastAdmitted = host;
            return true;
        }
        lastRefused = host;
        return false;
    }
}
