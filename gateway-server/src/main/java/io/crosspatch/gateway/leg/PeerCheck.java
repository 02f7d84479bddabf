package io.crosspatch.gateway.leg;

import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.net.Resolver;
import java.net.InetSocketAddress;

/** Finds a peer that a leg's socket could never reach. */
public final class PeerCheck {
    private PeerCheck() {}

    public static void check(Settings leg, Key<InetSocketAddress> listenKey, Key<HostPort> peerKey, Problems problems) {
        InetSocketAddress listen = leg.find(listenKey).orElse(null);
        InetSocketAddress peer = leg.find(peerKey).flatMap(HostPort::literal).orElse(null);
        if (listen == null || peer == null) {
            return;
        }
        if (!Resolver.canReach(listen.getAddress(), peer.getAddress())) {
            problems.add(leg, peerKey, "and '" + listenKey.name() + "' must both be IPv4, or both IPv6");
        } else if (peer.getAddress().isAnyLocalAddress()) {
            problems.add(leg, peerKey, "is no host's address; give the peer's own");
        } else if (peer.equals(listen)) {
            problems.add(leg, peerKey, "is the leg's own address; give the far end's");
        }
    }
}
