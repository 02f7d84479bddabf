package io.crosspatch.gateway.leg.sip.media;

import io.crosspatch.gateway.leg.sip.sdp.SrtpKey;
import io.crosspatch.gateway.time.NanoClock;
import io.crosspatch.rtp.RtpHeader;
import io.netty.buffer.ByteBuf;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import org.jitsi.srtp.SrtcpCryptoContext;
import org.jitsi.srtp.SrtpContextFactory;
import org.jitsi.srtp.SrtpCryptoContext;
import org.jitsi.srtp.SrtpErrorStatus;
import org.jitsi.srtp.SrtpPolicy;
import org.jitsi.srtp.crypto.Aes;
import org.jitsi.utils.logging2.LoggerImpl;
import org.jspecify.annotations.Nullable;

/** Protects or unprotects the packets of one direction in place (RFC 3711), with the library's ciphers. */
final class Srtp {
    /** A peer may change its SSRC; each keeps its window against replays. */
    private static final int MAX_SOURCES = 8;

    /** Deriving keys is slow, so forged SSRCs must not make us do it for every packet. */
    private static final long DERIVATION_GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private static final int AUTH_KEY_BYTES = 20;
    /** RFC 4568 §6.2: RTCP has the long tag in both suites. */
    private static final int RTCP_TAG_BYTES = 10;

    private static final int RTP_SSRC_OFFSET = 8;
    private static final int RTCP_SSRC_OFFSET = 4;

    /** Held, as java.util.logging forgets the level of a logger that nobody holds. */
    private static final java.util.logging.Logger LIBRARY_LOG = java.util.logging.Logger.getLogger("org.jitsi");

    static {
        LIBRARY_LOG.setLevel(Level.OFF);
        // Otherwise the library spends seconds on choosing one.
        Aes.setFactoryClassName("SunJCE");
        try {
            newFactory(SrtpKey.random(SrtpKey.Suite.AES_CM_128_HMAC_SHA1_80), true)
                    .deriveContext(0, 0);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JVM has no ciphers for SRTP", e);
        }
    }

    private record Contexts(int ssrc, SrtpCryptoContext rtp, SrtcpCryptoContext rtcp) {}

    private final SrtpKey key;
    private final boolean sends;
    private final NanoClock clock;
    private final SrtpContextFactory factory;
    private final List<Contexts> sources = new ArrayList<>(MAX_SOURCES);
    private final PacketView view = new PacketView();
    /** A source from which no genuine packet has come yet. */
    private @Nullable Contexts candidate;

    private long nextDerivationNanos;

    Srtp(SrtpKey key, boolean sends, NanoClock clock) {
        this.clock = clock;
        this.key = key;
        this.sends = sends;
        factory = newFactory(key, sends);
    }

    /** Loads the library, which takes too long for a media loop. */
    static void prepare() {}

    private static SrtpContextFactory newFactory(SrtpKey key, boolean sends) {
        return new SrtpContextFactory(
                sends,
                key.key(),
                key.salt(),
                policy(key.suite().tagBytes()),
                policy(RTCP_TAG_BYTES),
                new LoggerImpl(LIBRARY_LOG.getName(), Level.OFF));
    }

    private static SrtpPolicy policy(int tagBytes) {
        return new SrtpPolicy(
                SrtpPolicy.AESCM_ENCRYPTION,
                SrtpKey.KEY_BYTES,
                SrtpPolicy.HMACSHA1_AUTHENTICATION,
                AUTH_KEY_BYTES,
                tagBytes,
                SrtpKey.SALT_BYTES);
    }

    SrtpKey key() {
        return key;
    }

    /** False if a received packet is cut short, forged or replayed. */
    boolean transform(ByteBuf packet, boolean isRtcp) {
        if (packet.readableBytes() < RtpHeader.FIXED_BYTES) {
            return false;
        }
        try {
            Contexts contexts =
                    contextsOf(packet.getInt(packet.readerIndex() + (isRtcp ? RTCP_SSRC_OFFSET : RTP_SSRC_OFFSET)));
            view.wrap(packet);
            if (contexts == null || run(contexts, isRtcp) != SrtpErrorStatus.OK) {
                return false;
            }
            if (candidate != null && candidate.ssrc() == contexts.ssrc()) {
                adopt(candidate);
            }
            return true;
        } catch (GeneralSecurityException | IndexOutOfBoundsException e) {
            return false;
        }
    }

    private SrtpErrorStatus run(Contexts contexts, boolean isRtcp) throws GeneralSecurityException {
        if (isRtcp) {
            return sends
                    ? contexts.rtcp().transformPacket(view)
                    : contexts.rtcp().reverseTransformPacket(view);
        }
        return sends ? contexts.rtp().transformPacket(view) : contexts.rtp().reverseTransformPacket(view, false);
    }

    private @Nullable Contexts contextsOf(int ssrc) throws GeneralSecurityException {
        for (int i = 0; i < sources.size(); i++) {
            if (sources.get(i).ssrc() == ssrc) {
                return sources.get(i);
            }
        }
        if (candidate == null || candidate.ssrc() != ssrc) {
            if (clock.nanoTime() < nextDerivationNanos) {
                return null;
            }
            nextDerivationNanos = clock.nanoTime() + DERIVATION_GAP_NANOS;
            candidate = new Contexts(ssrc, factory.deriveContext(ssrc, 0), factory.deriveControlContext(ssrc));
        }
        return candidate;
    }

    private void adopt(Contexts genuine) {
        if (sources.size() == MAX_SOURCES) {
            sources.remove(0);
        }
        sources.add(genuine);
        nextDerivationNanos = 0;
        candidate = null;
    }
}
