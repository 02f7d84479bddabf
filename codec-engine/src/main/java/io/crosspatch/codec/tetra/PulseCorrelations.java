package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.FixedPoint.headroom;
import static io.crosspatch.codec.tetra.Pulses.TRACK_STEP;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/**
 * How well a pulse at each position correlates with the target, and how well the first two and three pulses
 * must do to be searched.
 */
final class PulseCorrelations {
    /** The shares of the best possible correlation that a pair and a triple must pass. */
    enum Reach {
        /** 0.586, with a budget that often ends the search before it comes to the later positions. */
        STANDARD(19_200, 19_200),
        /** A few of the best pairs, with all their triples. */
        TANDEM(30_000, 0);

        private final int pairQ15;
        private final int tripleQ15;

        Reach(int pairQ15, int tripleQ15) {
            this.pairQ15 = pairQ15;
            this.tripleQ15 = tripleQ15;
        }
    }

    private final Reach reach;
    private final Correlator correlator;

    /** In 14 bits. */
    private final int[] values = new int[SUBFRAME + Correlator.SPARE];

    // A placing is promising if its sum over both delays lies further from 0 than this.
    int pairThreshold;
    int tripleThreshold;

    PulseCorrelations(Correlator correlator, Reach reach) {
        this.reach = reach;
        this.correlator = correlator;
    }

    void compute(int[] target, int[] response, boolean cannotClip) {
        if (cannotClip) {
            correlator.correlate(response, target, 0, SUBFRAME, SUBFRAME, values);
        } else {
            Sums.correlateClipping(response, target, values);
        }
        normalise();
        setThresholds();
    }

    int at(int position) {
        return values[position];
    }

    /** As {@link #at}, with the first pulse's weight. */
    int ofFirst(int position) {
        return weighFirst(values[position]);
    }

    int ofPair(int first, int second, int delay) {
        return ofFirst(first + delay) - values[second + delay];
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
        pairThreshold = threshold(reach.pairQ15, positive, negative);
        tripleThreshold = threshold(
                reach.tripleQ15,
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

    private static int threshold(int shareQ15, int positive, int negative) {
        return 2 * ((shareQ15 * Math.max(positive, negative)) >> 15);
    }

    int bothDelays(int position) {
        return values[position] + values[position + 1];
    }

    private static int weighFirst(int correlation) {
        return (Pulses.FIRST_WEIGHT_Q11 * correlation) >> 11;
    }
}
