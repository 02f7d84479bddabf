package io.crosspatch.gateway.http;

/** What a request may do. Each allows all that those before it do. */
enum Access {
    /** Ask whether the gateway is well. */
    PROBE,
    READ,
    /** Change, and listen. */
    CONTROL;

    boolean covers(Access needed) {
        return compareTo(needed) >= 0;
    }
}
