package io.crosspatch.gateway.server;

import io.crosspatch.gateway.patch.Admission;
import io.crosspatch.gateway.patch.PatchObserver;
import io.crosspatch.gateway.patch.Transmission;
import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One patch's claim on its loop's {@link Capacity}, from the start of each transmission to its end. */
final class Booking implements Admission, PatchObserver {
    private final Capacity capacity;
    private Map<String, Double> costsByLeg = Map.of();
    private double dearest;
    private @Nullable Transmission onAir;
    private double booked;

    Booking(Capacity capacity) {
        this.capacity = capacity;
    }

    /** What a transmission from each leg is expected to cost. */
    void setCosts(Map<String, Double> costs) {
        costsByLeg = costs;
        dearest = costs.values().stream().max(Comparator.naturalOrder()).orElse(0.0);
    }

    @Override
    public boolean admits(int priority) {
        return capacity.admits(priority, dearest);
    }

    @Override
    public void started(Transmission transmission) {
        Double cost = costsByLeg.get(transmission.leg().name());
        onAir = transmission;
        booked = cost == null ? dearest : cost;
        capacity.book(booked);
    }

    @Override
    public void ended(Transmission transmission) {
        if (transmission == onAir) {
            onAir = null;
            capacity.release(booked);
        }
    }
}
