package io.crosspatch.gateway.patch;

/** Why a packet or a frame was thrown away. */
public enum Drop {
    /** It came from an address that may not send to this leg. */
    STRANGER,
    /** It was empty, cut short, too long, or not of the leg's protocol. */
    MALFORMED,
    /** Its payload type is not the leg's. */
    PAYLOAD_TYPE,
    /** It belonged to a second stream, or to one long past. */
    OTHER_STREAM,
    DUPLICATE,
    /** Its turn to be played had gone. */
    LATE,
    /** It was our own output, come back. */
    LOOP,
    /** A queue was full, so its oldest frame made room. */
    OVERFLOW,
    /** The network would not take it, or the peer's address is not known. */
    SEND_FAILED
}
