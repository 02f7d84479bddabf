package io.crosspatch.gateway.leg.sip.call;

/** What became of an attempt to make a call. */
enum CallResult {
    ANSWERED,
    /** The caller gave up while it rang. */
    CANCELLED,
    FORBIDDEN,
    NOT_FOUND,
    /** There was no common codec, or no agreement on something else. */
    NOT_ACCEPTABLE,
    /** A limit on calls, on their rate, on memory or on ports was reached. */
    UNAVAILABLE,
    /** Our call was refused, or not answered. */
    FAILED
}
