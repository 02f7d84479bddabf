package io.crosspatch.gateway.leg.mmdvm;

import static io.crosspatch.gateway.leg.mmdvm.MmdvmKeys.ALLOW;
import static io.crosspatch.gateway.leg.mmdvm.MmdvmKeys.CALLSIGN;
import static io.crosspatch.gateway.leg.mmdvm.MmdvmKeys.HOTSPOT;
import static io.crosspatch.gateway.leg.mmdvm.MmdvmKeys.LISTEN;
import static io.crosspatch.gateway.leg.mmdvm.MmdvmKeys.PEER;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Claim;
import io.crosspatch.gateway.leg.PeerCheck;
import io.crosspatch.gateway.leg.Protocol;
import io.crosspatch.gateway.leg.RadioKeys;
import io.crosspatch.gateway.leg.Wiretap;
import io.crosspatch.gateway.net.Port;
import java.util.List;
import java.util.Optional;

/** {@code protocol: mmdvm-p25}: a client of a P25 reflector, or a reflector. */
public final class MmdvmProtocol implements Protocol {
    @Override
    public String name() {
        return "mmdvm-p25";
    }

    @Override
    public List<Key<?>> legKeys() {
        return MmdvmKeys.ALL;
    }

    @Override
    public void check(List<Settings> legs, Settings gateway, Problems problems) {
        for (Settings leg : legs) {
            if (leg.has(PEER)) {
                checkClient(leg, problems);
            } else if (!leg.has(LISTEN)) {
                problems.add(leg, PEER, "missing; add it to link to a reflector, or 'listen' and 'allow' to be one");
            } else if (leg.get(ALLOW).isEmpty()) {
                problems.add(leg, ALLOW, "missing; list the hosts or networks whose gateways may link");
            } else {
                RadioKeys.refuse(leg, problems, "applies only to a leg with a 'peer'", HOTSPOT);
            }
        }
    }

    private static void checkClient(Settings leg, Problems problems) {
        if (!leg.has(CALLSIGN)) {
            problems.add(leg, CALLSIGN, "missing; add the callsign under which to link");
        }
        if (leg.get(HOTSPOT) && !leg.has(LISTEN)) {
            problems.add(leg, LISTEN, "missing; add the gateway address and port that MMDVMHost sends to");
        }
        RadioKeys.refuse(
                leg, problems, "applies only to a reflector, which has no 'peer'", ALLOW, RadioKeys.MAX_CLIENTS);
        PeerCheck.check(leg, LISTEN, PEER, problems);
    }

    @Override
    public List<Claim> ports(Settings leg) {
        return Claim.of(leg, LISTEN, Port::udp);
    }

    @Override
    public List<Format> formats(Settings leg) {
        return List.of(MmdvmReader.FORMAT);
    }

    @Override
    public Optional<Wiretap> wiretap() {
        return Optional.of(new Wiretap(
                MmdvmReader.FORMAT,
                MmdvmReader::recognises,
                (input, counters) -> new MmdvmReader(input, counters)::read));
    }

    @Override
    public Driver newDriver() {
        return context -> context.settings().has(PEER) ? new ClientLeg(context) : new ReflectorLeg(context);
    }
}
