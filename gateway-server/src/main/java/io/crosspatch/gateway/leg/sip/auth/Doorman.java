package io.crosspatch.gateway.leg.sip.auth;

import io.crosspatch.gateway.config.Secret;
import io.crosspatch.gateway.leg.sip.stack.Content;
import io.crosspatch.gateway.leg.sip.stack.Request;
import io.crosspatch.gateway.leg.sip.stack.Status;
import io.crosspatch.gateway.net.Network;
import io.crosspatch.gateway.net.Throttle;
import io.crosspatch.gateway.time.NanoClock;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets in allowed networks and valid credentials, and turns everyone else away at a limited rate. */
public final class Doorman {
    private static final Logger LOG = LoggerFactory.getLogger(Doorman.class);

    /** Who may come in. */
    public record Guests(List<Network> networks, Map<String, Secret> users, String realm) {}

    /** How a request fared. Unless it was admitted, it has been dealt with. */
    public enum Outcome {
        ADMITTED,
        CHALLENGED,
        /** Its network is not allowed, and no credentials could help. */
        FORBIDDEN,
        WRONG_CREDENTIALS,
        /** Its host has failed too often to be answered. */
        IGNORED
    }

    /** The user is empty unless credentials proved it. */
    public record Entry(Outcome outcome, String user) {}

    private final DigestServer digests;
    private final Throttle<InetAddress> failures;
    private final Throttle<InetAddress> messages;
    private final Throttle<Outcome> warnings;

    public Doorman(NanoClock clock) {
        digests = new DigestServer(clock);
        failures = Throttle.ofFailures(clock);
        messages = new Throttle<>(clock, 200, Duration.ofMillis(20));
        warnings = new Throttle<>(clock, 5, Duration.ofSeconds(10));
    }

    /** Counts a message from a host that is not known, and says whether it may be read. */
    public boolean hasTimeFor(InetAddress stranger) {
        return messages.tryTake(stranger);
    }

    public Entry check(Request request, Guests guests) {
        InetAddress host = request.flow().host();
        if (Network.anyContains(guests.networks(), host)) {
            return new Entry(Outcome.ADMITTED, "");
        }
        if (failures.isExhausted(host)) {
            return new Entry(Outcome.IGNORED, "");
        }
        if (guests.users().isEmpty()) {
            return refuse(request, Outcome.FORBIDDEN, "it is not in sip.allow");
        }
        DigestServer.Result result =
                digests.check(request.headers("Authorization"), request.method(), host, guests.realm(), guests.users());
        return switch (result.verdict()) {
            case RIGHT -> new Entry(Outcome.ADMITTED, result.user());
            case WRONG -> refuse(request, Outcome.WRONG_CREDENTIALS, "the user or the password is wrong");
            case ABSENT, STALE -> {
                String challenge =
                        digests.challenge(guests.realm(), host, result.verdict() == DigestServer.Verdict.STALE);
                request.respond(Status.UNAUTHORIZED, Content.NONE.with("WWW-Authenticate", challenge));
                yield new Entry(Outcome.CHALLENGED, "");
            }
        };
    }

    private Entry refuse(Request request, Outcome outcome, String why) {
        failures.tryTake(request.flow().host());
        request.respond(Status.FORBIDDEN);
        if (warnings.tryTake(outcome)) {
            LOG.warn("Refused SIP from {}: {}", request.flow(), why);
        }
        return new Entry(outcome, "");
    }
}
