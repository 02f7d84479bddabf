package io.crosspatch.gateway.leg.sip.sdp;

import java.util.List;

/** What a leg offers and accepts. */
public record MediaRules(List<SdpCodec> codecs, Encryption srtp) {
    public enum Encryption {
        OFF,
        /** Accepted when offered, but not offered. */
        OPTIONAL,
        REQUIRED
    }
}
