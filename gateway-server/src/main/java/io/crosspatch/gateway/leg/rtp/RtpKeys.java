package io.crosspatch.gateway.leg.rtp;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.leg.CodecOptions;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.net.Network;
import io.crosspatch.gateway.net.UdpOptions;
import io.crosspatch.gateway.patch.Keying;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;

/** The keys of a plain RTP leg, and what they add up to. */
final class RtpKeys {
    enum Rtcp {
        OFF,
        PORT,
        MUX
    }

    static final Key<Format> CODEC = Key.required(
            "codec", Types.choice(RtpFormat.carried(), Format::name), "The codec and its channel coding, both ways.");
    static final Key<InetSocketAddress> LISTEN = Key.required(
            "listen", Types.LOCAL_ADDRESS, "Where we receive, and send from; or a multicast group to join.");
    static final Key<HostPort> PEER =
            Key.optional("peer", Types.REMOTE_ADDRESS, "Where we send. This host may send to us, from any port.");
    static final Key<List<Network>> ALLOW =
            Key.withDefault("allow", Types.NETWORKS, "", "Other hosts that may send to us.");
    static final Key<Boolean> LATCH = Key.withDefault(
            "latch", Types.BOOLEAN, "false", "Send to wherever the leg's packets come from, for a peer behind NAT.");
    static final Key<Integer> PAYLOAD_TYPE = Key.optional(
            "payload-type", Types.integer(0, 127), "By default 0 for `pcmu`, 8 for `pcma`, and otherwise 96.");
    static final Key<Duration> PTIME = Key.optional(
            "ptime",
            Types.milliseconds("10ms", "180ms"),
            "The speech in each packet that we send: by default 60 ms for TETRA, and otherwise 20 ms.");
    static final Key<Boolean> OCTET_ALIGN = Key.withDefault(
            "octet-align",
            Types.BOOLEAN,
            "true",
            "For `amr`: octet-aligned payloads, or else bandwidth-efficient ones.");
    static final Key<Keying> KEYING = Key.optional(
            "keying",
            Types.choice(Keying.class),
            "What begins a transmission: by default `voice` for G.711 and L16, and otherwise `packets`."
                    + " With `dtmf`, `*` begins one and `#` ends it.");
    static final Key<Integer> DTMF_PAYLOAD_TYPE =
            Key.withDefault("dtmf-payload-type", Types.integer(96, 127), "101", "The payload type of RFC 4733 digits.");
    static final Key<Boolean> SEND_DIGITS =
            Key.withDefault("send-digits", Types.BOOLEAN, "false", "Send the other legs' digits to this one.");
    static final Key<Rtcp> RTCP = Key.withDefault(
            "rtcp",
            Types.choice(Rtcp.class),
            "off",
            "Send RTCP reports on the `port` above the RTP port, or `mux` them with RTP.");
    static final Key<String> MULTICAST_INTERFACE = Key.optional(
            "multicast-interface", Types.text(64), "The network interface, such as `eth0`, of a multicast group.");
    static final Key<Integer> MULTICAST_TTL = Key.withDefault(
            "multicast-ttl", Types.integer(0, 255), "1", "The hops that our multicast packets may make.");

    static final List<Key<?>> ALL = List.of(
            CODEC,
            CodecOptions.KEY,
            LISTEN,
            PEER,
            ALLOW,
            LATCH,
            PAYLOAD_TYPE,
            PTIME,
            OCTET_ALIGN,
            KEYING,
            DTMF_PAYLOAD_TYPE,
            SEND_DIGITS,
            RTCP,
            LegKeys.DSCP,
            MULTICAST_INTERFACE,
            MULTICAST_TTL);

    private RtpKeys() {}

    static RtpFormat format(Settings leg) {
        RtpFormat format = RtpFormat.of(CodecOptions.apply(leg.get(CODEC), leg));
        format = format.withPayloadType(leg.find(PAYLOAD_TYPE).orElse(format.payloadType()));
        format = leg.find(PTIME).map(format::withPacketTime).orElse(format);
        return leg.has(OCTET_ALIGN) ? format.withOctetAlign(leg.get(OCTET_ALIGN)) : format;
    }

    static Keying keying(Settings leg) {
        return leg.find(KEYING).orElse(leg.get(CODEC).codec().bytesPerSample() == 0 ? Keying.PACKETS : Keying.VOICE);
    }

    static UdpOptions socket(Settings leg) {
        UdpOptions.Multicast multicast = leg.find(MULTICAST_INTERFACE)
                .map(name -> new UdpOptions.Multicast(name, leg.get(MULTICAST_TTL)))
                .orElse(null);
        return new UdpOptions(leg.get(LISTEN), leg.get(LegKeys.DSCP), multicast);
    }

    static InetSocketAddress portAbove(InetSocketAddress address) {
        return new InetSocketAddress(address.getAddress(), Math.min(address.getPort() + 1, 0xFFFF));
    }
}
