package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.FixedPoint.headroom;
import static io.crosspatch.codec.tetra.Pulses.SLOTS;
import static io.crosspatch.codec.tetra.Pulses.TRACK_STEP;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/**
 * How well a pulse at each position correlates with the target, and which placings of the first two and three pulses
 * do so well enough to be searched. The thresholds are part of the standard.
 */
final class PulseCorrelations {
    /** 0.586 in Q15: the share of the best possible correlation that a placing must pass. */
    private static final int THRESHOLD_Q15 = 19200;

    private static final int FLAG_BIT = 20;
    private static final long FLAGS = Pair.ofBoth(1 << FLAG_BIT);

    private final Correlator correlator;

    /** In 14 bits. */
    private final int[] values = new int[Pulses.SPAN];

    // What a pulse in each slot of its track adds, summed over both delays. Slot i is paired with slot i + 4.
    private final long[] seconds = new long[SLOTS / 2];
    private final long[] thirds = new long[SLOTS / 2];

    private int pairThreshold;
    private int tripleThreshold;

    PulseCorrelations(Correlator correlator) {
        this.correlator = correlator;
    }

    void compute(int[] target, int[] response) {
        correlator.correlate(response, target, SUBFRAME, values);
        normalise();
        for (int slot = 0; slot < SLOTS / 2; slot++) {
            seconds[slot] = -pairOfSlots(Pulses.SECOND_TRACK + TRACK_STEP * slot);
            thirds[slot] = pairOfSlots(Pulses.THIRD_TRACK + TRACK_STEP * slot);
        }
        setThresholds();
    }

    int at(int position) {
        return values[position];
    }

    /** As {@link #at}, with the first pulse's weight. */
    int ofFirst(int position) {
        return weighFirst(values[position]);
    }

    /** A bit for each slot of the second pulse that is worth trying, given the first's sum over both delays. */
    int promisingSeconds(int sum) {
        return slotsBeyond(pairThreshold, sum, seconds);
    }

    /** Likewise for the third pulse, given the sum of the first two. */
    int promisingThirds(int sum) {
        return slotsBeyond(tripleThreshold, sum, thirds);
    }

    /** A half carries into its flag bit just when its total is beyond the threshold, on one side or the other. */
    private static int slotsBeyond(int threshold, int sum, long[] track) {
        long above = Pair.ofBoth((1 << FLAG_BIT) - 1 - threshold + sum);
        long below = Pair.ofBoth((1 << FLAG_BIT) - 1 - threshold - sum);
        long flags = 0;
        for (int slot = 0; slot < SLOTS / 2; slot++) {
            flags |= (((above + track[slot]) | (below - track[slot])) & FLAGS) >> (FLAG_BIT - slot);
        }
        return (int) flags | (int) (flags >> 32) << (SLOTS / 2);
    }

    private long pairOfSlots(int position) {
        return Pair.of(bothDelays(position), bothDelays(position + Pulses.SPAN / 2));
    }

    private void normalise() {
        long peak = 0;
        for (int position = 0; position < SUBFRAME; position++) {
            peak |= Math.abs((long) values[position]);
        }
        int shift = 18 - Math.min(headroom(clip32(peak)), 16);
        for (int position = 0; position < SUBFRAME; position++) {
            values[position] >>= shift;
        }
    }

    private void setThresholds() {
        int positive = weighFirst(peak(0, 2, 1)) - peak(Pulses.SECOND_TRACK, TRACK_STEP, -1);
        int negative = peak(Pulses.SECOND_TRACK, TRACK_STEP, 1) - weighFirst(peak(0, 2, -1));
        pairThreshold = threshold(positive, negative);
        tripleThreshold = threshold(
                positive + peak(Pulses.THIRD_TRACK, TRACK_STEP, 1),
                negative - peak(Pulses.THIRD_TRACK, TRACK_STEP, -1));
    }

    /** A track's farthest correlation from 0 in one direction. */
    private int peak(int start, int step, int direction) {
        int peak = 0;
        for (int position = start; position < SUBFRAME; position += step) {
            peak = Math.max(peak, direction * bothDelays(position));
        }
        return (direction * peak) >> 1;
    }

    private static int threshold(int positive, int negative) {
        return 2 * ((THRESHOLD_Q15 * Math.max(positive, negative)) >> 15);
    }

    private int bothDelays(int position) {
        return values[position] + values[position + 1];
    }

    private static int weighFirst(int correlation) {
        return (Pulses.FIRST_WEIGHT_Q11 * correlation) >> 11;
    }
}
