package io.crosspatch.gateway.leg.rtp;

import static io.crosspatch.gateway.leg.rtp.RtpKeys.ALLOW;
import static io.crosspatch.gateway.leg.rtp.RtpKeys.CODEC;
import static io.crosspatch.gateway.leg.rtp.RtpKeys.DTMF_PAYLOAD_TYPE;
import static io.crosspatch.gateway.leg.rtp.RtpKeys.LATCH;
import static io.crosspatch.gateway.leg.rtp.RtpKeys.LISTEN;
import static io.crosspatch.gateway.leg.rtp.RtpKeys.MULTICAST_INTERFACE;
import static io.crosspatch.gateway.leg.rtp.RtpKeys.OCTET_ALIGN;
import static io.crosspatch.gateway.leg.rtp.RtpKeys.PAYLOAD_TYPE;
import static io.crosspatch.gateway.leg.rtp.RtpKeys.PEER;
import static io.crosspatch.gateway.leg.rtp.RtpKeys.PTIME;
import static io.crosspatch.gateway.leg.rtp.RtpKeys.RTCP;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Claim;
import io.crosspatch.gateway.leg.CodecOptions;
import io.crosspatch.gateway.leg.PeerCheck;
import io.crosspatch.gateway.leg.Protocol;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.net.Port;
import java.util.ArrayList;
import java.util.List;

/** {@code protocol: rtp}: one RTP stream each way between fixed ports, with no signalling. */
public final class RtpProtocol implements Protocol {
    /** With the marker bit set, these would be taken for RTCP (RFC 5761 §4). */
    private static final int FIRST_RTCP_CLASH = 64;

    private static final int LAST_RTCP_CLASH = 95;

    @Override
    public String name() {
        return "rtp";
    }

    @Override
    public List<Key<?>> legKeys() {
        return RtpKeys.ALL;
    }

    @Override
    public void check(List<Settings> legs, Settings gateway, Problems problems) {
        for (Settings leg : legs) {
            checkFormat(leg, problems);
            checkAddresses(leg, problems);
        }
    }

    private static void checkFormat(Settings leg, Problems problems) {
        RtpFormat format = RtpFormat.of(leg.get(CODEC));
        problems.attempt(leg, CODEC, leg.get(CODEC)::requireCodec);
        problems.attempt(leg, CodecOptions.KEY, () -> CodecOptions.apply(leg.get(CODEC), leg));
        problems.attempt(leg, PTIME, () -> leg.find(PTIME).ifPresent(format::withPacketTime));
        if (leg.has(OCTET_ALIGN)) {
            problems.attempt(leg, OCTET_ALIGN, () -> format.withOctetAlign(leg.get(OCTET_ALIGN)));
        }
        int type = leg.find(PAYLOAD_TYPE).orElse(format.payloadType());
        if (type >= FIRST_RTCP_CLASH && type <= LAST_RTCP_CLASH) {
            problems.add(leg, PAYLOAD_TYPE, "64 to 95 cannot be told from RTCP; use 96 to 127");
        }
        if (type == leg.get(DTMF_PAYLOAD_TYPE) && leg.has(DTMF_PAYLOAD_TYPE)) {
            problems.add(leg, DTMF_PAYLOAD_TYPE, type + " is the payload type of the speech; choose another");
        }
    }

    private static void checkAddresses(Settings leg, Problems problems) {
        boolean joins = leg.get(LISTEN).getAddress().isMulticastAddress();
        boolean sendsToGroup = leg.find(PEER)
                .flatMap(HostPort::literal)
                .filter(peer -> peer.getAddress().isMulticastAddress())
                .isPresent();
        if (!leg.has(PEER) && leg.get(ALLOW).isEmpty()) {
            problems.add(leg, PEER, "missing; add it, or 'allow' for a leg that only receives or latches");
        } else if (joins && sendsToGroup && leg.get(ALLOW).isEmpty()) {
            problems.add(leg, ALLOW, "missing; list the members of the multicast group that may talk");
        }
        if ((joins || sendsToGroup) && !leg.has(MULTICAST_INTERFACE)) {
            problems.add(leg, MULTICAST_INTERFACE, "missing; name the network interface of the multicast group");
        }
        if (joins && leg.get(LATCH)) {
            problems.add(leg, LATCH, "cannot be used with a multicast group");
        }
        if (!joins && !sendsToGroup) {
            PeerCheck.check(leg, LISTEN, PEER, problems);
        }
    }

    @Override
    public List<Claim> ports(Settings leg) {
        List<Claim> claims = new ArrayList<>(Claim.of(leg, LISTEN, Port::udp));
        if (leg.get(RTCP) == RtpKeys.Rtcp.PORT) {
            leg.find(LISTEN)
                    .filter(listen -> listen.getPort() != 0)
                    .ifPresent(listen -> claims.add(new Claim(Port.udp(RtpKeys.portAbove(listen)), leg, RTCP)));
        }
        return claims;
    }

    @Override
    public List<Format> formats(Settings leg) {
        return List.of(leg.get(CODEC));
    }

    @Override
    public Driver newDriver() {
        return RtpLeg::new;
    }
}
