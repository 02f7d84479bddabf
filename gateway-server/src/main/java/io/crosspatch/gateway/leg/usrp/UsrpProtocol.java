package io.crosspatch.gateway.leg.usrp;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.leg.Claim;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.leg.PeerCheck;
import io.crosspatch.gateway.leg.Protocol;
import io.crosspatch.gateway.leg.RadioKeys;
import io.crosspatch.gateway.leg.Wiretap;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.net.Port;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;

/** {@code protocol: usrp}: PCM with a talk key, between two fixed ports. */
public final class UsrpProtocol implements Protocol {
    static final Key<InetSocketAddress> LISTEN =
            Key.required("listen", Types.LOCAL_ADDRESS, "Where we receive, and send from.");
    static final Key<HostPort> PEER =
            Key.required("peer", Types.REMOTE_ADDRESS, "Where we send. This host may send to us, from any port.");
    static final Key<Boolean> METADATA = Key.withDefault(
            "metadata", Types.BOOLEAN, "true", "Name the talker before each transmission. Old peers may play it.");
    static final Key<Integer> TALKGROUP = Key.optional(
            "talkgroup", Types.integer(1, 0xFF_FFFF), "The talkgroup in our metadata. Without it, the talker's own.");
    static final Key<String> CALLSIGN = Key.optional(
            "callsign",
            RadioKeys.callsign(Metadata.MAX_CALLSIGN_CHARS),
            "The callsign in our metadata for a talker who has none.");

    @Override
    public String name() {
        return "usrp";
    }

    @Override
    public List<Key<?>> legKeys() {
        return List.of(LISTEN, PEER, METADATA, TALKGROUP, CALLSIGN, LegKeys.DSCP);
    }

    @Override
    public void check(List<Settings> legs, Settings gateway, Problems problems) {
        legs.forEach(leg -> PeerCheck.check(leg, LISTEN, PEER, problems));
    }

    @Override
    public List<Claim> ports(Settings leg) {
        return Claim.of(leg, LISTEN, Port::udp);
    }

    @Override
    public List<Format> formats(Settings leg) {
        return List.of(UsrpReader.FORMAT);
    }

    @Override
    public Optional<Wiretap> wiretap() {
        return Optional.of(new Wiretap(
                UsrpReader.FORMAT, UsrpHeader::begins, (input, counters) -> new UsrpReader(input, counters)::read));
    }

    @Override
    public Driver newDriver() {
        return UsrpLeg::new;
    }
}
