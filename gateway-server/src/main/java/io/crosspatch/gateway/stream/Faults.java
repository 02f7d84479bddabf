package io.crosspatch.gateway.stream;

import java.time.Duration;

/**
 * What a bad radio channel and a bad network do to a stream. Shares run from 0 to 1.
 *
 * @param bitErrors the share of the frames' bits that are flipped
 * @param loss the share of packets that are lost
 * @param lossRun the packets in a row that each loss takes
 * @param duplicates the share of packets that are sent twice
 * @param swaps the share of pairs of packets that change places
 * @param jitter the most by which a packet is delayed, at random
 * @param burst the time for which packets are gathered, to leave all at once
 * @param seed the same seed gives the same faults
 */
public record Faults(
        double bitErrors,
        double loss,
        int lossRun,
        double duplicates,
        double swaps,
        Duration jitter,
        Duration burst,
        long seed) {
    public static final Faults NONE = radio(0, 0, 0);

    /** Bit errors and single lost packets alone. */
    public static Faults radio(double bitErrors, double loss, long seed) {
        return new Faults(bitErrors, loss, 1, 0, 0, Duration.ZERO, Duration.ZERO, seed);
    }

    public Faults withJitter(Duration most) {
        return new Faults(bitErrors, loss, lossRun, duplicates, swaps, most, burst, seed);
    }
}
