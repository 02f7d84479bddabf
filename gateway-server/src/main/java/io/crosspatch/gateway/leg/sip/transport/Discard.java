package io.crosspatch.gateway.leg.sip.transport;

/** Why a SIP message or connection was thrown away. */
public enum Discard {
    MALFORMED,
    TOO_LARGE,
    /** Its sender has sent too much, or failed too often. */
    RATE,
    /** It answered nothing that we had sent. */
    STRAY,
    /** There were too many connections, or this one was too slow. */
    CONNECTION
}
