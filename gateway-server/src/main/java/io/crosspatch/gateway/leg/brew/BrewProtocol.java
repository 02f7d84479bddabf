package io.crosspatch.gateway.leg.brew;

import static io.crosspatch.gateway.leg.RadioKeys.MAX_CLIENTS;
import static io.crosspatch.gateway.leg.brew.BrewKeys.ACCOUNT_USER;
import static io.crosspatch.gateway.leg.brew.BrewKeys.ALLOW;
import static io.crosspatch.gateway.leg.brew.BrewKeys.ISSI;
import static io.crosspatch.gateway.leg.brew.BrewKeys.LISTEN;
import static io.crosspatch.gateway.leg.brew.BrewKeys.PASSWORD;
import static io.crosspatch.gateway.leg.brew.BrewKeys.PEER;
import static io.crosspatch.gateway.leg.brew.BrewKeys.SERVER_TLS;
import static io.crosspatch.gateway.leg.brew.BrewKeys.TLS;
import static io.crosspatch.gateway.leg.brew.BrewKeys.TRUST;
import static io.crosspatch.gateway.leg.brew.BrewKeys.USER;
import static io.crosspatch.gateway.leg.brew.BrewKeys.USERS;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Claim;
import io.crosspatch.gateway.leg.Leg;
import io.crosspatch.gateway.leg.LegContext;
import io.crosspatch.gateway.leg.Protocol;
import io.crosspatch.gateway.leg.RadioKeys;
import io.crosspatch.gateway.net.Port;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** {@code protocol: brew}: a client of a TETRA core, or a server for base stations. */
public final class BrewProtocol implements Protocol {
    @Override
    public String name() {
        return "brew";
    }

    @Override
    public List<Key<?>> legKeys() {
        return BrewKeys.ALL;
    }

    @Override
    public void check(List<Settings> legs, Settings gateway, Problems problems) {
        for (Settings leg : legs) {
            if (leg.has(PEER)) {
                checkClient(leg, problems);
            } else if (leg.has(LISTEN)) {
                checkServer(leg, problems);
            } else {
                problems.add(leg, PEER, "missing; add it to connect to a core, or 'listen' to serve base stations");
            }
        }
    }

    private static void checkClient(Settings leg, Problems problems) {
        if (!leg.has(ISSI)) {
            problems.add(leg, ISSI, "missing; add the radio ID under which to join the talkgroup");
        }
        if (leg.has(USER) != leg.has(PASSWORD)) {
            problems.add(leg, leg.has(USER) ? PASSWORD : USER, "missing; 'username' and 'password' go together");
        }
        // This is also where the system's authorities are loaded, away from the media loops.
        if (BrewKeys.clientTls(leg).isEmpty()) {
            RadioKeys.refuse(leg, problems, "has no use without TLS", TRUST);
        }
        String why = "applies only to a server, which has no 'peer'";
        RadioKeys.refuse(leg, problems, why, LISTEN, ALLOW, USERS, SERVER_TLS, MAX_CLIENTS);
    }

    private static void checkServer(Settings leg, Problems problems) {
        if (leg.get(ALLOW).isEmpty() && leg.get(USERS).isEmpty()) {
            problems.add(leg, USERS, "missing; add it, or 'allow', or both, since otherwise nobody may connect");
        }
        Set<String> names = new HashSet<>();
        for (Settings account : leg.get(USERS)) {
            if (!names.add(account.get(ACCOUNT_USER))) {
                problems.add(account, ACCOUNT_USER, "'" + account.get(ACCOUNT_USER) + "' is listed twice");
            }
        }
        RadioKeys.refuse(leg, problems, "applies only to a leg with a 'peer'", ISSI, USER, PASSWORD, TLS, TRUST);
    }

    @Override
    public List<Claim> ports(Settings leg) {
        return Claim.of(leg, LISTEN, Port::tcp);
    }

    @Override
    public List<Format> formats(Settings leg) {
        return List.of(Messages.FORMAT);
    }

    @Override
    public Driver newDriver() {
        return new Driver() {
            @Override
            public void prepare() {
                Rehearsal.run();
            }

            @Override
            public Leg open(LegContext context) throws IOException {
                return context.settings().has(PEER) ? new ClientLeg(context) : new ServerLeg(context);
            }
        };
    }
}
