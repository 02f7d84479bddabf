package io.crosspatch.gateway.patch;

/** What decides that a participant is talking. */
public enum Keying {
    /** Its frames come only while it talks. */
    PACKETS,
    /** A voice detector listens to its stream. */
    VOICE,
    /** It presses a key to talk, and another to stop. */
    DTMF
}
