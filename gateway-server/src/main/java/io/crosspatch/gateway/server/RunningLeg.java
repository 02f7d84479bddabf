package io.crosspatch.gateway.server;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Leg;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.PatchLeg;

/** An open leg, with the settings that it was opened with. Its own methods are for any thread. */
public record RunningLeg(Settings settings, PatchLeg patchLeg, Leg leg) {
    public String name() {
        return patchLeg.name();
    }

    public String protocol() {
        return settings.get(GatewayKeys.PROTOCOL).name();
    }

    public LegCounters counters() {
        return patchLeg.counters();
    }

    public Link link() {
        return leg.link();
    }
}
