package io.crosspatch.codec.tetrapol;

import java.util.Arrays;

/**
 * The few candidates with the highest rough scores, which are then worth an exact one. Candidates are below 256, and
 * negative scores rank in no useful order.
 *
 * <p>An entry is the bits of its score with the candidate in the lowest byte, so that ranking needs no branch.
 */
final class ShortList {
    private static final int CANDIDATE_MASK = 0xFF;

    private final int[] entries;

    ShortList(int size) {
        entries = new int[size];
    }

    int size() {
        return entries.length;
    }

    /** Rank 0 is the best. A place that nothing has taken holds 0. */
    int candidate(int rank) {
        return entries[rank] & CANDIDATE_MASK;
    }

    boolean wouldTake(float score) {
        return Float.floatToRawIntBits(score) > entries[entries.length - 1];
    }

    void offer(int candidate, float score) {
        int entry = (Float.floatToRawIntBits(score) & ~CANDIDATE_MASK) | candidate;
        for (int rank = 0; rank < entries.length; rank++) {
            int holder = entries[rank];
            entries[rank] = Math.max(holder, entry);
            entry = Math.min(holder, entry);
        }
    }

    void clear() {
        Arrays.fill(entries, Integer.MIN_VALUE);
    }
}
