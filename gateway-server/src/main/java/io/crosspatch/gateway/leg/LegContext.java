package io.crosspatch.gateway.leg;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.net.MediaLoop;
import io.crosspatch.gateway.net.Resolver;
import io.crosspatch.gateway.net.UdpOptions;
import io.crosspatch.gateway.net.UdpSocket;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.time.Scheduler;
import java.io.IOException;

/** What a leg is given when it opens. */
public record LegContext(Settings settings, PatchLeg leg, MediaLoop loop, Resolver resolver) {
    public LegCounters counters() {
        return leg.counters();
    }

    public Scheduler scheduler() {
        return loop.scheduler();
    }

    public UdpSocket openUdp(UdpOptions options, UdpSocket.Receiver receiver) throws IOException {
        return new UdpSocket(loop, options, leg.counters(), receiver);
    }
}
