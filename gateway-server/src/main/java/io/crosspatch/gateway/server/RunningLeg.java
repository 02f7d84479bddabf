package io.crosspatch.gateway.server;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Leg;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.PatchLeg;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open leg. Its own methods are for any thread. */
public final class RunningLeg {
    private final PatchLeg patchLeg;
    private final Leg leg;
    private final Symptoms symptoms;
    private final @Nullable String codec;
    private volatile Settings settings;

    RunningLeg(Settings settings, PatchLeg patchLeg, Leg leg) {
        this.settings = settings;
        this.patchLeg = patchLeg;
        this.leg = leg;
        symptoms = new Symptoms(patchLeg.counters());
        List<Format> formats = settings.get(GatewayKeys.PROTOCOL).formats(settings);
        codec = formats.size() == 1 ? formats.get(0).name() : null;
    }

    public Settings settings() {
        return settings;
    }

    public PatchLeg patchLeg() {
        return patchLeg;
    }

    public Leg leg() {
        return leg;
    }

    public String name() {
        return patchLeg.name();
    }

    public String protocol() {
        return settings.get(GatewayKeys.PROTOCOL).name();
    }

    /** Null if each call agrees on its own. */
    public @Nullable String codec() {
        return codec;
    }

    public LegCounters counters() {
        return patchLeg.counters();
    }

    public Link link() {
        return leg.link();
    }

    /** What is wrong with the leg, or null. One that an operator has disabled is not expected to work. */
    public @Nullable String trouble() {
        if (patchLeg.mode() == PatchLeg.Mode.DISABLED) {
            return null;
        }
        Link link = link();
        if (!link.up()) {
            return link.detail().isEmpty() ? "link down" : "link down: " + link.detail();
        }
        return symptoms.look(System.nanoTime());
    }

    Symptoms symptoms() {
        return symptoms;
    }

    boolean canStayOpenWith(Settings other) {
        return settings.equals(other) || settings.equalsApartFrom(other, LegKeys.OF_IDS);
    }

    /** Takes settings with which it can stay open. */
    RunningLeg adopt(Settings next) {
        if (!next.equals(settings)) {
            patchLeg.setIds(LegKeys.ids(next));
        }
        settings = next;
        return this;
    }
}
