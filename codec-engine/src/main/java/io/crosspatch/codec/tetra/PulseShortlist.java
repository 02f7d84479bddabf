package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/**
 * Picks the placings of the first three pulses that deserve a fourth: those that correlate well with the target, in
 * order of position, until a budget of work is spent. The thresholds and the budget are part of the standard.
 */
final class PulseShortlist {
    private static final int BUDGET = 350;
    private static final int COST_OF_PAIR = 4;
    private static final int COST_OF_TRIPLE = 3;

    /** 0.586 in Q15: the share of the best possible correlation that a placing must pass. */
    private static final int THRESHOLD_Q15 = 19200;

    private static final int TRACK_STEP = 8;
    private static final int TRACK_POSITIONS = Pulses.SPAN / TRACK_STEP;

    // Each entry holds positions, a byte each, the first pulse lowest.
    private final int[] pairs = new int[SUBFRAME / 2 * TRACK_POSITIONS];
    private final int[] triples = new int[BUDGET / COST_OF_TRIPLE + 1 + TRACK_POSITIONS];

    // What a pulse at each slot of its track adds to the correlation, summed over both delays.
    private final int[] firsts = new int[SUBFRAME / 2];
    private final int[] seconds = new int[TRACK_POSITIONS];
    private final int[] thirds = new int[TRACK_POSITIONS];

    private int pairThreshold;
    private int tripleThreshold;

    /** Applies the first pulse's weight. */
    static int weighFirst(int correlation) {
        return (Pulses.FIRST_WEIGHT_Q11 * correlation) >> 11;
    }

    int first(int entry) {
        return triples[entry] & 0xFF;
    }

    int second(int entry) {
        return (triples[entry] >> 8) & 0xFF;
    }

    int third(int entry) {
        return triples[entry] >> 16;
    }

    /** Makes the list from each position's correlation with the target, and returns its length. */
    int select(int[] correlations) {
        setThresholds(correlations);
        for (int slot = 0; slot < firsts.length; slot++) {
            firsts[slot] = weighFirst(correlations[2 * slot]) + weighFirst(correlations[2 * slot + 1]);
        }
        for (int slot = 0; slot < TRACK_POSITIONS; slot++) {
            seconds[slot] = -bothDelays(correlations, TRACK_STEP * slot + 2);
            thirds[slot] = bothDelays(correlations, TRACK_STEP * slot + 4);
        }
        return selectTriples(selectPairs());
    }

    private static int bothDelays(int[] correlations, int position) {
        return correlations[position] + correlations[position + 1];
    }

    private void setThresholds(int[] correlations) {
        int positive = weighFirst(peak(correlations, 0, 2, 1)) - peak(correlations, 2, TRACK_STEP, -1);
        int negative = peak(correlations, 2, TRACK_STEP, 1) - weighFirst(peak(correlations, 0, 2, -1));
        pairThreshold = threshold(positive, negative);
        tripleThreshold = threshold(
                positive + peak(correlations, 4, TRACK_STEP, 1), negative - peak(correlations, 4, TRACK_STEP, -1));
    }

    /** A track's farthest correlation from 0 in one direction. */
    private static int peak(int[] correlations, int start, int step, int direction) {
        int peak = 0;
        for (int position = start; position < SUBFRAME; position += step) {
            peak = Math.max(peak, direction * bothDelays(correlations, position));
        }
        return (direction * peak) >> 1;
    }

    private static int threshold(int positive, int negative) {
        return 2 * ((THRESHOLD_Q15 * Math.max(positive, negative)) >> 15);
    }

    private int selectPairs() {
        int count = 0;
        for (int first = 0; first < firsts.length; first++) {
            for (int slot = 0; slot < TRACK_POSITIONS; slot++) {
                pairs[count] = 2 * first | (TRACK_STEP * slot + 2) << 8;
                count += exceeds(firsts[first] + seconds[slot], pairThreshold);
            }
        }
        return count;
    }

    private int selectTriples(int pairCount) {
        int count = 0;
        int budget = BUDGET;
        for (int i = 0; i < pairCount && budget > 0; i++) {
            int pair = pairs[i];
            int correlation = firsts[(pair & 0xFF) >> 1] + seconds[pair >> 11];
            int end = count;
            for (int slot = 0; slot < TRACK_POSITIONS; slot++) {
                triples[end] = pair | (TRACK_STEP * slot + 4) << 16;
                end += exceeds(correlation + thirds[slot], tripleThreshold);
            }
            int taken = Math.min(end - count, (budget + COST_OF_TRIPLE - 1) / COST_OF_TRIPLE);
            count += taken;
            budget -= taken * COST_OF_TRIPLE + COST_OF_PAIR;
        }
        return count;
    }

    /** 1 or 0. The lists grow by this rather than by a branch, which no processor could predict. */
    private static int exceeds(int correlation, int threshold) {
        return (threshold - Math.abs(correlation)) >>> 31;
    }
}
