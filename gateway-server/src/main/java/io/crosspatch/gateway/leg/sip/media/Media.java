package io.crosspatch.gateway.leg.sip.media;

import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.leg.sip.sdp.MediaPlan;
import java.io.IOException;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/** One call's audio, as the SIP thread sees it. */
public interface Media {
    /** Opens the audio of a leg's calls. */
    interface Source {
        /** Binds the call's ports. Nothing is sent or heard until a plan is applied. */
        Media open(Party party, Listener listener) throws IOException;
    }

    /**
     * Who is on the call.
     *
     * @param host where its SIP comes from
     * @param radioId its ID as a talker, or {@link io.crosspatch.gateway.patch.Marks#UNKNOWN}
     * @param pin what it must key in before it joins the patch
     */
    record Party(
            InetAddress host,
            int radioId,
            String alias,
            @Nullable Secret pin) {}

    enum Event {
        /** Neither RTP nor RTCP has come for the media time-out. */
        TIMED_OUT,
        WRONG_PIN,
        /** The caller is out of tries or of time. */
        PIN_FAILED
    }

    interface Listener {
        void happened(Event event);
    }

    int port();

    void apply(MediaPlan plan);

    /** A digit that came by SIP. */
    void digit(char digit);

    void close();
}
