package io.crosspatch.gateway.leg.mmdvm;

import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.leg.RadioKeys;
import io.crosspatch.gateway.leg.p25.P25Endpoint;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.net.Network;
import io.crosspatch.gateway.patch.Marks;
import java.net.InetSocketAddress;
import java.util.List;

/** The keys of an {@code mmdvm-p25} leg. */
final class MmdvmKeys {
    static final Key<HostPort> PEER =
            Key.optional("peer", Types.REMOTE_ADDRESS, "The reflector to link to. Without it, the leg is a reflector.");
    static final Key<InetSocketAddress> LISTEN = Key.optional(
            "listen", Types.LOCAL_ADDRESS, "Where gateways link to us. With `peer`, it is by default a free port.");
    static final Key<String> CALLSIGN = Key.optional(
            "callsign", RadioKeys.callsign(Records.CALLSIGN_BYTES), "The name under which we link to `peer`.");
    static final Key<Boolean> HOTSPOT = Key.withDefault(
            "hotspot", Types.BOOLEAN, "false", "The peer is an MMDVMHost, which does not answer polls.");
    static final Key<List<Network>> ALLOW =
            Key.withDefault("allow", Types.NETWORKS, "", "The hosts whose gateways may link to us.");

    static final List<Key<?>> ALL =
            List.of(PEER, CALLSIGN, P25Endpoint.TALKGROUP, LISTEN, ALLOW, RadioKeys.MAX_CLIENTS, HOTSPOT, LegKeys.DSCP);

    private MmdvmKeys() {}

    static int talkgroup(Settings leg) {
        return leg.find(P25Endpoint.TALKGROUP).orElse(Marks.UNKNOWN);
    }
}
