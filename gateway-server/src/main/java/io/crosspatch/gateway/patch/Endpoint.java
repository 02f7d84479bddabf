package io.crosspatch.gateway.patch;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Frame;

/**
 * A protocol's side of one participant: what its network is like, and how to talk to it. The patch calls {@link
 * #start}, then {@link #send} once a packet time, then {@link #end}, on its own thread; none may block.
 */
public interface Endpoint {
    /** The codec of both directions. It must not change: to change it, leave and join again. */
    Codec codec();

    /** The frames in each {@link #send}. It must not change. */
    int framesPerPacket();

    default Keying keying() {
        return Keying.PACKETS;
    }

    /** Whether the wire can say that a frame is bad. If not, every frame given to {@link #send} is good. */
    default boolean marksBadFrames() {
        return false;
    }

    /** The length to which silence fills a transmission of this many frames; it is rounded up to whole packets. */
    default long paddedFrames(long frames) {
        return frames;
    }

    /** The widest talker ID that the wire can carry. */
    default int maxTalkerId() {
        return 0xFF_FFFF;
    }

    /** Whether the wire names the talker only at the start, which should then wait for a source that names it late. */
    default boolean needsTalkerAtStart() {
        return false;
    }

    /** Whether this network's talker becomes known some frames into a transmission. */
    default boolean namesTalkerLate() {
        return false;
    }

    /**
     * How far the network's own rhythm can put a packet behind an even stream that began with the first one received,
     * which was or was not the transmission's start. Playout waits this much longer.
     */
    default int unevenSamples(boolean fromStart) {
        return 0;
    }

    /** Whether this is the SSRC of the RTP stream that the endpoint sends. */
    default boolean sendsStream(int ssrc) {
        return false;
    }

    void start(Marks marks);

    /** The marks changed after the start. */
    default void update(Marks marks) {}

    /** Sends one packet's frames, which are only lent. */
    void send(Frame[] frames);

    void end();

    /** This participant's own transmission was refused the floor, or lost it. */
    default void refused() {}

    /** Another participant pressed a key. */
    default void sendDigit(char digit) {}
}
