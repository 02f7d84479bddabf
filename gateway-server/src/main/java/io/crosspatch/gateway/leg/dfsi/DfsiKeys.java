package io.crosspatch.gateway.leg.dfsi;

import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.leg.RadioKeys;
import io.crosspatch.gateway.leg.p25.P25Endpoint;
import io.crosspatch.gateway.net.HostPort;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;

/** The keys of a {@code dfsi} leg. */
final class DfsiKeys {
    static final Key<HostPort> PEER = Key.required(
            "peer", Types.REMOTE_ADDRESS, "The station's control port, often 50006. Only this host may send to us.");
    static final Key<InetSocketAddress> LISTEN =
            Key.optional("listen", Types.LOCAL_ADDRESS, "Our control port; by default a free one.");
    static final Key<Integer> VOICE_PORT = Key.withDefault(
            "voice-port", Types.integer(0, 0xFFFF), "0", "Our voice port, at the same address; 0 is a free one.");
    static final Key<Integer> NAC =
            Key.withDefault("nac", Types.integer(0, 0xFFF), "0x293", "The network access code in what we send.");
    static final Key<Integer> CHANNEL = Key.optional(
            "channel", Types.integer(0, 255), "The channel that the station is told to select on each connection.");
    static final Key<Duration> HEARTBEAT = Key.withDefault(
            "heartbeat",
            Types.duration("1s", "255s"),
            "5s",
            "The period of both sides' heartbeats, in whole seconds. The link is down when two are missed.");

    static final List<Key<?>> ALL =
            List.of(PEER, P25Endpoint.TALKGROUP, NAC, CHANNEL, HEARTBEAT, LISTEN, VOICE_PORT, LegKeys.DSCP);

    private DfsiKeys() {}

    static InetSocketAddress controlAddress(Settings leg) {
        return leg.find(LISTEN).orElseGet(() -> RadioKeys.freePortTowards(leg.get(PEER)));
    }

    static InetSocketAddress voiceAddress(Settings leg) {
        return new InetSocketAddress(controlAddress(leg).getAddress(), leg.get(VOICE_PORT));
    }
}
