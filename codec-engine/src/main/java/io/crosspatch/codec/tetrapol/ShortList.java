package io.crosspatch.codec.tetrapol;

import java.util.Arrays;

/** The few candidates with the highest rough scores, which are then worth an exact one. */
final class ShortList {
    private final int[] entries;
    private final float[] scores;

    ShortList(int size) {
        entries = new int[size];
        scores = new float[size];
    }

    /** Best first. A place that nothing has taken holds 0. */
    int[] entries() {
        return entries;
    }

    float lowestScore() {
        return scores[scores.length - 1];
    }

    void offer(int candidate, float score) {
        if (score > lowestScore()) {
            int rank = scores.length - 1;
            for (; rank > 0 && score > scores[rank - 1]; rank--) {
                entries[rank] = entries[rank - 1];
                scores[rank] = scores[rank - 1];
            }
            entries[rank] = candidate;
            scores[rank] = score;
        }
    }

    void clear() {
        Arrays.fill(entries, 0);
        Arrays.fill(scores, Float.NEGATIVE_INFINITY);
    }
}
