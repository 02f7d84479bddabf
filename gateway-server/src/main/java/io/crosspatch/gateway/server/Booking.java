package io.crosspatch.gateway.server;

import io.crosspatch.gateway.patch.Admission;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.patch.PatchObserver;
import io.crosspatch.gateway.patch.Transmission;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One patch's claim on its loop's {@link Capacity}, from the start of each transmission to its end. */
final class Booking implements Admission, PatchObserver, Capacity.Claim {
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
        capacity.book(this);
    }

    @Override
    public void ended(Transmission transmission) {
        if (transmission == onAir) {
            onAir = null;
            capacity.release(this);
        }
    }

    @Override
    public double cost() {
        return booked;
    }

    @Override
    public long rank() {
        return Objects.requireNonNull(onAir).rank();
    }

    @Override
    public boolean isEmergency() {
        return Objects.requireNonNull(onAir).marks().emergency();
    }

    @Override
    public void cutOff() {
        Objects.requireNonNull(onAir).leg().patch().cutOff(Ending.OVERLOAD);
    }
}
