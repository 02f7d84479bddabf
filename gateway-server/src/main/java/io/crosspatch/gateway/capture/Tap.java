package io.crosspatch.gateway.capture;

import io.crosspatch.gateway.leg.Wiretap;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.stream.Reassembler;
import io.netty.buffer.ByteBuf;
import java.time.Duration;

/** Turns one stream's datagrams into transmissions, the same way in every pass. */
final class Tap {
    private static final Duration END_TIMEOUT = Duration.ofSeconds(1);

    private final Reassembler input;
    private final Wiretap.Reader reader;

    Tap(Wiretap wiretap, Reassembler.Listener listener) {
        input = new Reassembler(wiretap.format().codec(), END_TIMEOUT, listener);
        reader = wiretap.newReader().apply(input, new LegCounters());
    }

    void read(ByteBuf datagram, long nanos) {
        input.advanceTo(nanos);
        reader.read(datagram, nanos);
    }

    void end() {
        input.end();
    }
}
