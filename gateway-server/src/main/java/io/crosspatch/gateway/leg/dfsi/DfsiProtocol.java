package io.crosspatch.gateway.leg.dfsi;

import static io.crosspatch.gateway.leg.dfsi.DfsiKeys.HEARTBEAT;
import static io.crosspatch.gateway.leg.dfsi.DfsiKeys.LISTEN;
import static io.crosspatch.gateway.leg.dfsi.DfsiKeys.PEER;
import static io.crosspatch.gateway.leg.dfsi.DfsiKeys.VOICE_PORT;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Claim;
import io.crosspatch.gateway.leg.PeerCheck;
import io.crosspatch.gateway.leg.Protocol;
import io.crosspatch.gateway.leg.Wiretap;
import io.crosspatch.gateway.net.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code protocol: dfsi}: the host of one P25 base station. */
public final class DfsiProtocol implements Protocol {
    @Override
    public String name() {
        return "dfsi";
    }

    @Override
    public List<Key<?>> legKeys() {
        return DfsiKeys.ALL;
    }

    @Override
    public void check(List<Settings> legs, Settings gateway, Problems problems) {
        for (Settings leg : legs) {
            PeerCheck.check(leg, LISTEN, PEER, problems);
            if (leg.get(HEARTBEAT).toNanosPart() != 0) {
                problems.add(leg, HEARTBEAT, "must be a whole number of seconds");
            }
        }
    }

    @Override
    public List<Claim> ports(Settings leg) {
        List<Claim> claims = new ArrayList<>(Claim.of(leg, LISTEN, Port::udp));
        if (leg.find(PEER).isPresent()) {
            claims.add(new Claim(Port.udp(DfsiKeys.voiceAddress(leg)), leg, VOICE_PORT));
        }
        return claims;
    }

    @Override
    public List<Format> formats(Settings leg) {
        return List.of(DfsiReader.FORMAT);
    }

    @Override
    public Optional<Wiretap> wiretap() {
        return Optional.of(new Wiretap(
                DfsiReader.FORMAT, DfsiReader::recognises, (input, counters) -> new DfsiReader(input, counters)::read));
    }

    @Override
    public Driver newDriver() {
        return DfsiLeg::new;
    }
}
