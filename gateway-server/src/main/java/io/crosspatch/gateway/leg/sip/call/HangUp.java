package io.crosspatch.gateway.leg.sip.call;

/** Why a call that was answered came to an end. */
enum HangUp {
    PEER,
    MEDIA_TIMEOUT,
    SESSION_EXPIRED,
    NO_ACK,
    /** An answer left the call without audio. */
    BAD_ANSWER,
    PIN,
    /** The gateway stopped, or the leg was changed or removed. */
    CLOSED
}
