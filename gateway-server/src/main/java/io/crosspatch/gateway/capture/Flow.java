package io.crosspatch.gateway.capture;

import io.crosspatch.gateway.leg.Protocol;
import io.crosspatch.gateway.leg.Wiretap;
import io.crosspatch.gateway.server.Protocols;
import io.crosspatch.rtp.RtcpSession;
import io.crosspatch.rtp.RtpHeader;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the datagrams of one stream have in common. Only plain RTP is told apart by SSRC and payload type. */
record Flow(InetSocketAddress from, InetSocketAddress to, String protocol, int ssrc, int payloadType) {
    private static final String RTP = "rtp";
    private static final Map<String, Wiretap> WIRETAPS = wiretaps();

    /** Null for a datagram that cannot be speech. Plain RTP is tried last, since others are built on it. */
    static @Nullable Flow of(Datagram datagram) {
        if (!datagram.isUdp()) {
            return null;
        }
        for (Map.Entry<String, Wiretap> each : WIRETAPS.entrySet()) {
            if (each.getValue().recognises().test(datagram.payload())) {
                return new Flow(datagram.from(), datagram.to(), each.getKey(), 0, 0);
            }
        }
        RtpHeader header = new RtpHeader();
        return !RtcpSession.isRtcp(datagram.payload()) && header.tryWrap(datagram.payload())
                ? new Flow(datagram.from(), datagram.to(), RTP, header.ssrc(), header.payloadType())
                : null;
    }

    /** Plain RTP has none until its codec has been found. */
    Optional<Wiretap> wiretap() {
        return Optional.ofNullable(WIRETAPS.get(protocol));
    }

    private static Map<String, Wiretap> wiretaps() {
        Map<String, Wiretap> wiretaps = new LinkedHashMap<>();
        for (Protocol protocol : Protocols.ALL) {
            protocol.wiretap().ifPresent(wiretap -> wiretaps.put(protocol.name(), wiretap));
        }
        return wiretaps;
    }
}
