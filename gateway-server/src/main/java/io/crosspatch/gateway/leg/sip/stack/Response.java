package io.crosspatch.gateway.leg.sip.stack;

import java.util.OptionalInt;

/** The final response to a request of ours. */
public interface Response extends Message {
    int status();

    /** The status and its meaning, in our own words. */
    String summary();

    /** The URI of the request. */
    String requestUri();

    /** The seconds that a registrar has granted to our contact, if it says. */
    OptionalInt grantedSeconds();

    default boolean isSuccess() {
        return status() / 100 == 2;
    }
}
