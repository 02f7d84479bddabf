package io.crosspatch.gateway.leg.sip.sdp;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;

/** The codecs that a call can have, in the order in which we offer them. */
public enum SdpCodec {
    PCMU(0),
    PCMA(8),
    L16(96),
    AMR(97),
    TETRA(99);

    private final int payloadType;

    SdpCodec(int payloadType) {
        this.payloadType = payloadType;
    }

    /** The number under which we offer it. */
    int payloadType() {
        return payloadType;
    }

    public Format format() {
        return Formats.named(name());
    }

    /** Whether this system has what the codec needs. */
    public boolean isAvailable() {
        try {
            format().requireCodec();
            return true;
        } catch (IllegalStateException missing) {
            return false;
        }
    }
}
