package io.crosspatch.gateway.testing;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.patch.Admission;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.Patch;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.server.GatewayKeys;

/** One patch on manual time, with no sockets. Settings are given as in a configuration, such as "priority: 5". */
public final class Bench {
    private final ManualTime time;
    private final Patch patch;
    private int legs;

    public Bench(String... patchSettings) {
        this(new ManualTime(), priority -> true, patchSettings);
    }

    public Bench(ManualTime time, Admission admission, String... patchSettings) {
        this.time = time;
        Settings settings = config("legs: [], " + String.join(", ", patchSettings))
                .patches()
                .get(0);
        patch = new Patch("bench", GatewayKeys.floorRules(settings), time.scheduler(), admission);
    }

    public ManualTime time() {
        return time;
    }

    public Patch patch() {
        return patch;
    }

    /** Adds a plain RTP leg, and returns its far end. */
    public RtpParty rtp(String codec, String... legSettings) {
        Settings settings = legSettings(codec, legSettings);
        return new RtpParty(time, codec, settings, leg(settings));
    }

    /** Adds a leg for a test to join with an endpoint of its own. */
    public PatchLeg leg(String... legSettings) {
        return leg(legSettings("imbe", legSettings));
    }

    private PatchLeg leg(Settings settings) {
        return new PatchLeg(patch, "leg-" + ++legs, LegKeys.rules(settings), new LegCounters());
    }

    private static Settings legSettings(String codec, String... more) {
        String leg = "name: leg, protocol: rtp, listen: 1, peer: 2, codec: " + codec + ", " + String.join(", ", more);
        return config("legs: [{" + leg + "}]").legs().get(0);
    }

    private static GatewayConfig config(String patch) {
        try {
            return GatewayConfig.parse("patches: [{name: bench, " + patch + "}]");
        } catch (ConfigException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
