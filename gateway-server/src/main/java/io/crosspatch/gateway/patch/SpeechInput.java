package io.crosspatch.gateway.patch;

import io.crosspatch.codec.Frame;

/**
 * Takes what a protocol reads from the wire, as it comes: in bursts, out of order, with its start or end missing.
 *
 * <p>A <em>position</em> counts samples on a line that runs on from one transmission to the next and never jumps back.
 * A protocol without timestamps uses {@link #nextPosition()}, plus the length of whatever it knows to be lost.
 */
public interface SpeechInput {
    /** A new transmission begins, which ends any before it. Frames begin one too, where this is missed. */
    void begin();

    /** Takes a copy of the first {@code count} frames of one packet, of a vocoder. */
    void receive(long position, Frame[] frames, int count);

    /** Takes a copy of one packet of a waveform codec, of any length, laid out as its frames are. */
    void receiveSamples(long position, byte[] bytes, int offset, int length);

    /** The position after the newest speech. */
    long nextPosition();

    /** Names the talker. A different one than before begins a new transmission; an unknown one is ignored. */
    void talker(int id);

    void talkgroup(int id);

    /** Gives the talker's callsign or name. */
    void alias(String name);

    void emergency();

    /** The transmission is encrypted: nothing more of it may be played. Only for a mark that passed its check. */
    void encrypted();

    /** A keypad digit was pressed. */
    void digit(char digit);

    /** The transmission is over; what is still buffered will be played. Repeating this does no harm. */
    void end();
}
