package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.gateway.leg.sip.auth.Doorman;
import io.crosspatch.gateway.leg.sip.media.Media;
import io.crosspatch.gateway.leg.sip.stack.Request;
import io.crosspatch.gateway.leg.sip.stack.SipStack;
import io.crosspatch.gateway.leg.sip.stack.Status;
import io.crosspatch.gateway.leg.sip.transport.Discard;
import io.crosspatch.gateway.leg.sip.transport.Flow;
import io.crosspatch.gateway.leg.sip.transport.Sockets;
import io.crosspatch.gateway.leg.sip.transport.Wire;
import io.crosspatch.gateway.net.Network;
import io.crosspatch.gateway.net.Resolver;
import io.crosspatch.gateway.net.Throttle;
import io.crosspatch.gateway.time.Scheduler;
import java.net.InetAddress;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The SIP legs of a gateway. It decides who gets in, and puts each caller through to an extension. */
public final class Switchboard implements Sockets.Owner {
    /** New calls, for the whole gateway: a burst of this many, and then as many each second. */
    private static final int CALLS_PER_SECOND = 500;

    /** The top-level settings that can change under a call. */
    public record Rules(Doorman.Guests guests, int maxCalls, Duration sessionExpires, InetAddress listenHost) {}

    private final Services services;
    private final Doorman doorman;
    private final Throttle<Switchboard> callRate;
    private final Set<Line> lines = new LinkedHashSet<>();
    private final Set<Line> reachingOut = new LinkedHashSet<>();
    private final Map<String, Line> byExtension = new ConcurrentHashMap<>();
    private Rules rules;
    private boolean open = true;

    /** The stack is made here, as it needs somewhere to send the requests that are outside any dialog. */
    public Switchboard(
            Scheduler scheduler,
            Wire wire,
            Function<Consumer<Request>, SipStack> newStack,
            SipMeters meters,
            Rules rules) {
        this.rules = rules;
        doorman = new Doorman(scheduler);
        callRate = new Throttle<>(
                scheduler, CALLS_PER_SECOND, Duration.ofSeconds(1).dividedBy(CALLS_PER_SECOND));
        SipStack stack = newStack.apply(this::request);
        services = new Services(scheduler, stack, wire, meters, new Farewells(scheduler), () -> this.rules);
    }

    public void setRules(Rules newRules) {
        rules = newRules;
    }

    /** Any thread may make a line. It can be called at once, so that an open leg is never "not found". */
    public Line newLine(LineRules lineRules, Media.Source media, Resolver resolver) {
        Line line = new Line(services, lineRules, media, resolver);
        if (!lineRules.extension().isEmpty()) {
            byExtension.put(lineRules.extension(), line);
        }
        return line;
    }

    /** Lets a new line register and dial. */
    public void add(Line line) {
        lines.add(line);
        if (line.reachesOut()) {
            reachingOut.add(line);
        }
        services.meters().announce(line.rules());
        startWhenClear(line);
    }

    /** A withdrawal that is still on its way would undo a new registration of the same contact. */
    private void startWhenClear(Line line) {
        services.farewells().afterAll(() -> {
            if (open && lines.contains(line)) {
                line.start();
            }
        });
    }

    public void remove(Line line) {
        lines.remove(line);
        reachingOut.remove(line);
        byExtension.remove(line.rules().extension(), line);
        line.stop();
    }

    /** Takes no more calls, ends all calls and registrations, and reports when peers have had time to respond. */
    public void close(Runnable then) {
        open = false;
        lines.forEach(Line::stop);
        services.farewells().afterAll(then);
    }

    public void reopen() {
        open = true;
        lines.forEach(this::startWhenClear);
    }

    private void request(Request request) {
        if (request.method().equals("ACK")) {
            return;
        }
        Line line = byExtension.get(request.user());
        boolean isCall = request.method().equals("INVITE");
        InetAddress host = request.flow().host();
        boolean expected = isCall ? line != null && line.isServedBy(host) : isServer(host);
        Doorman.Entry entry =
                expected ? new Doorman.Entry(Doorman.Outcome.ADMITTED, "") : doorman.check(request, rules.guests());
        if (entry.outcome() != Doorman.Outcome.ADMITTED) {
            countRefusal(entry.outcome(), isCall);
        } else if (isCall) {
            putThrough(request, line, entry.user());
        } else if (!request.method().equals("OPTIONS")) {
            Capabilities.refuseMethod(request);
        } else if (open) {
            Capabilities.answerOptions(request);
        } else {
            request.respond(Status.SERVICE_UNAVAILABLE);
        }
    }

    private void countRefusal(Doorman.Outcome outcome, boolean isCall) {
        SipMeters meters = services.meters();
        if (outcome == Doorman.Outcome.IGNORED) {
            meters.discarded(Discard.RATE);
        } else if (outcome != Doorman.Outcome.CHALLENGED) {
            meters.authenticationFailed(
                    null,
                    outcome == Doorman.Outcome.FORBIDDEN ? SipMeters.Failure.NETWORK : SipMeters.Failure.CREDENTIALS);
            if (isCall) {
                meters.call(null, true, CallResult.FORBIDDEN);
            }
        }
    }

    private void putThrough(Request invite, @Nullable Line line, String user) {
        if (line == null) {
            invite.respond(open ? Status.NOT_FOUND : Status.SERVICE_UNAVAILABLE);
            services.meters().call(null, true, open ? CallResult.NOT_FOUND : CallResult.UNAVAILABLE);
        } else if (Capabilities.refusesSession(invite)) {
            services.meters().call(line.rules(), true, CallResult.NOT_ACCEPTABLE);
        } else if (!open || isFull(line) || !callRate.tryTake(this)) {
            invite.respond(Status.SERVICE_UNAVAILABLE);
            services.meters().call(line.rules(), true, CallResult.UNAVAILABLE);
        } else {
            new IncomingCall(services, line, invite, user).start();
        }
    }

    private boolean isFull(Line line) {
        return line.callCount() >= line.rules().callers().maxCalls()
                || lines.stream().mapToInt(Line::callCount).sum() >= rules.maxCalls();
    }

    private boolean isServer(InetAddress host) {
        return reachingOut.stream().anyMatch(line -> line.knows(host));
    }

    @Override
    public boolean knows(InetAddress host) {
        return Network.anyContains(rules.guests().networks(), host) || isServer(host);
    }

    @Override
    public boolean admits(InetAddress host) {
        return knows(host) || doorman.hasTimeFor(host);
    }

    @Override
    public void received(Flow flow, byte[] message) {
        services.stack().received(flow, message);
    }

    @Override
    public void closed(Flow flow, String why) {
        services.stack().closed(flow, why);
        reachingOut.forEach(line -> line.flowClosed(flow, why));
    }

    @Override
    public void discarded(Discard why) {
        services.meters().discarded(why);
    }
}
