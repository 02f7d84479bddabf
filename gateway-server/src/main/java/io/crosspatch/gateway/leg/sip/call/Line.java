package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.leg.sip.auth.DigestClient;
import io.crosspatch.gateway.leg.sip.media.Media;
import io.crosspatch.gateway.leg.sip.stack.Response;
import io.crosspatch.gateway.leg.sip.stack.Status;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import io.crosspatch.gateway.net.Resolver;
import io.crosspatch.gateway.net.Throttle;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One SIP leg's calls, registration and standing call. */
public final class Line {
    private final Services services;
    private final LineRules rules;
    private final Media.Source media;
    private final Resolver resolver;
    private final DigestClient client;
    private final Throttle<String> wrongPins;
    private final Set<IncomingCall> calls = new LinkedHashSet<>();
    private @Nullable Registration registration;
    private @Nullable StandingCall standingCall;
    private boolean started;
    private volatile Link link;

    Line(Services services, LineRules rules, Media.Source media, Resolver resolver) {
        this.services = services;
        this.rules = rules;
        this.media = media;
        this.resolver = resolver;
        client = new DigestClient(rules.outward().credentials());
        wrongPins = Throttle.ofFailures(services.scheduler());
        link = reachesOut() ? Link.down("starting") : Link.UP;
    }

    /** Any thread may ask. */
    public Link link() {
        return link;
    }

    boolean reachesOut() {
        return rules.outward().register() != null || rules.outward().dial() != null;
    }

    void start() {
        if (started) {
            return;
        }
        started = true;
        LineRules.Outward outward = rules.outward();
        if (outward.register() != null) {
            registration = new Registration(services, this, outward.register(), serverFor(outward.register()));
        }
        if (outward.dial() != null) {
            standingCall = new StandingCall(services, this, outward.dial(), serverFor(outward.dial()));
        }
        publish();
    }

    private Server serverFor(SipUri uri) {
        return new Server(uri, rules.outward().proxy(), services, resolver);
    }

    /** Hangs up every call, and withdraws the registration. */
    void stop() {
        started = false;
        List.copyOf(calls).forEach(call -> call.hangUp(HangUp.CLOSED));
        if (standingCall != null) {
            standingCall.stop();
            standingCall = null;
        }
        if (registration != null) {
            registration.stop();
            registration = null;
        }
        publish();
    }

    void add(IncomingCall call) {
        calls.add(call);
        publish();
    }

    void remove(IncomingCall call) {
        calls.remove(call);
        publish();
    }

    /** Incoming calls, ringing ones too. */
    int callCount() {
        return calls.size();
    }

    void publish() {
        List<String> troubles = new ArrayList<>();
        if (registration != null) {
            registration.trouble().ifPresent(troubles::add);
        }
        if (standingCall != null) {
            standingCall.trouble().ifPresent(troubles::add);
        }
        if (!started && reachesOut()) {
            troubles.add("starting");
        }
        int standing = standingCall != null && standingCall.isUp() ? 1 : 0;
        link = new Link(troubles.isEmpty(), calls.size() + standing, String.join("; ", troubles));
    }

    /** Whether this is the host that the leg registers with, which may therefore call it. */
    boolean isServedBy(InetAddress host) {
        return registration != null && registration.server().isAt(host);
    }

    boolean knows(InetAddress host) {
        return isServedBy(host)
                || (standingCall != null && standingCall.server().isAt(host));
    }

    void flowClosed(Flow flow, String why) {
        if (registration != null) {
            registration.flowClosed(flow, why);
        }
    }

    void countIfRefused(Response response) {
        if (Set.of(Status.UNAUTHORIZED, Status.FORBIDDEN, Status.PROXY_AUTHENTICATION_REQUIRED)
                .contains(response.status())) {
            services.meters().authenticationFailed(rules, SipMeters.Failure.OUTGOING);
        }
    }

    LineRules rules() {
        return rules;
    }

    Media.Source media() {
        return media;
    }

    DigestClient client() {
        return client;
    }

    Throttle<String> wrongPins() {
        return wrongPins;
    }
}
