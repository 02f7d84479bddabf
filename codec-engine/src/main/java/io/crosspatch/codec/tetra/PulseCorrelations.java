package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.FixedPoint.headroom;
import static io.crosspatch.codec.tetra.Pulses.TRACK_STEP;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/**
 * How well a pulse at each position correlates with the target, and how well the first two and three pulses
 * must do to be searched. The thresholds are part of the standard.
 */
final class PulseCorrelations {
    /** 0.586 in Q15: the share of the best possible correlation that a placing must pass. */
    private static final int THRESHOLD_Q15 = 19200;

    private final Correlator correlator;

    /** In 14 bits. */
    private final int[] values = new int[SUBFRAME + Correlator.SPARE];

    // A placing is promising if its sum over both delays lies further from 0 than this.
    int pairThreshold;
    int tripleThreshold;

    PulseCorrelations(Correlator correlator) {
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

    int bothDelays(int position) {
        return values[position] + values[position + 1];
    }

    private static int weighFirst(int correlation) {
        return (Pulses.FIRST_WEIGHT_Q11 * correlation) >> 11;
    }
}
