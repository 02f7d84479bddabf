package io.crosspatch.gateway.leg.sip.sdp;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Which ways a stream flows, as seen by whoever describes it. */
enum Direction {
    SENDRECV,
    SENDONLY,
    RECVONLY,
    INACTIVE;

    static Optional<Direction> find(String attribute) {
        return Stream.of(values())
                .filter(each -> each.name().equalsIgnoreCase(attribute))
                .findFirst();
    }

    static Direction of(boolean sends, boolean receives) {
        if (sends) {
            return receives ? SENDRECV : SENDONLY;
        }
        return receives ? RECVONLY : INACTIVE;
    }

    boolean sends() {
        return this == SENDRECV || this == SENDONLY;
    }

    boolean receives() {
        return this == SENDRECV || this == RECVONLY;
    }

    String attribute() {
        return name().toLowerCase(Locale.ROOT);
    }
}
