package io.crosspatch.gateway.server;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Leg;
import io.crosspatch.gateway.leg.LegContext;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.leg.Protocol;
import io.crosspatch.gateway.net.MediaLoop;
import io.crosspatch.gateway.net.Resolver;
import io.crosspatch.gateway.patch.FloorRules;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.Patch;
import io.crosspatch.gateway.patch.PatchLeg;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A patch on its loop, with its open legs. Any thread may read it; one at a time, off the loop, may change it. */
public final class RunningPatch {
    private final MediaLoop loop;
    private final Patch patch;
    private final Booking booking;
    private final OnAir onAir = new OnAir();
    /** Closed legs, whose counters and mode pass to a successor of the same name. */
    private final Map<String, PatchLeg> predecessors = new HashMap<>();

    private volatile Settings current;
    private volatile List<RunningLeg> legs = List.of();

    RunningPatch(Settings settings, MediaLoop loop, Capacity capacity) {
        this.loop = loop;
        current = settings;
        booking = new Booking(capacity);
        patch = new Patch(settings.get(GatewayKeys.NAME), GatewayKeys.floorRules(settings), loop.scheduler(), booking);
        patch.addObserver(booking);
        patch.addObserver(onAir);
    }

    public Settings settings() {
        return current;
    }

    /** Whether somebody has the floor. */
    public boolean isOnAir() {
        return onAir.transmission() != null;
    }

    public OnAir onAir() {
        return onAir;
    }

    public String name() {
        return patch.name();
    }

    public MediaLoop loop() {
        return loop;
    }

    /** Only to be used on {@link #loop()}. */
    public Patch patch() {
        return patch;
    }

    public List<RunningLeg> legs() {
        return legs;
    }

    public Optional<RunningLeg> leg(String name) {
        return legs.stream().filter(leg -> leg.name().equals(name)).findFirst();
    }

    /** Closes the legs that are not among these, and says whether there were any. */
    boolean closeLegsOtherThan(List<Settings> wanted) {
        List<RunningLeg> closing = legs.stream()
                .filter(leg -> wanted.stream().noneMatch(leg::canStayOpenWith))
                .toList();
        legs = legs.stream().filter(leg -> !closing.contains(leg)).toList();
        for (RunningLeg leg : closing) {
            predecessors.put(leg.name(), leg.patchLeg());
            loop.await(leg.leg()::close);
        }
        return !closing.isEmpty();
    }

    /** Opens those of the patch's legs that are not open yet. */
    void openLegs(Settings settings, Map<Protocol, Protocol.Driver> drivers, Resolver resolver) throws IOException {
        Map<String, Double> costs = WarmUp.costsByLeg(settings);
        loop.execute(() -> booking.setCosts(costs));
        List<Settings> wanted = settings.get(GatewayKeys.LEGS);
        for (Settings leg : wanted) {
            if (leg(leg.get(GatewayKeys.NAME)).isEmpty()) {
                List<RunningLeg> more = new ArrayList<>(legs);
                more.add(Math.min(wanted.indexOf(leg), more.size()), open(leg, drivers, resolver));
                legs = List.copyOf(more);
            }
        }
    }

    /** The change is complete: the new floor rules and ID maps apply, and closed legs are forgotten. */
    void commit(Settings settings) {
        predecessors.clear();
        legs = settings.get(GatewayKeys.LEGS).stream()
                .map(wanted -> leg(wanted.get(GatewayKeys.NAME)).orElseThrow().adopt(wanted))
                .toList();
        FloorRules rules = GatewayKeys.floorRules(settings);
        if (!rules.equals(GatewayKeys.floorRules(current))) {
            loop.execute(() -> patch.setRules(rules));
        }
        current = settings;
    }

    private RunningLeg open(Settings settings, Map<Protocol, Protocol.Driver> drivers, Resolver resolver)
            throws IOException {
        String name = settings.get(GatewayKeys.NAME);
        PatchLeg before = predecessors.get(name);
        PatchLeg patchLeg = new PatchLeg(
                patch, name, LegKeys.rules(settings), before == null ? new LegCounters() : before.counters());
        Protocol.Driver driver = Objects.requireNonNull(drivers.get(settings.get(GatewayKeys.PROTOCOL)));
        try {
            HeapRoom.require();
            Leg leg = loop.call(() -> {
                patchLeg.setMode(before == null ? PatchLeg.Mode.NORMAL : before.mode());
                return driver.open(new LegContext(settings, patchLeg, loop, resolver));
            });
            return new RunningLeg(settings, patchLeg, leg);
        } catch (IOException e) {
            throw new IOException("patch '" + name() + "', leg '" + name + "': " + e.getMessage(), e);
        }
    }
}
