package io.crosspatch.codec.tetrapol;

/**
 * A score and a candidate in one int, so that finding the best needs no branch. Candidates are below 256. Negative
 * scores rank below the others, in no useful order.
 */
final class Rank {
    static final int LOWEST = Integer.MIN_VALUE;

    private static final int CANDIDATE_MASK = 0xFF;

    private Rank() {}

    static int of(float score, int candidate) {
        return (Float.floatToRawIntBits(score) & ~CANDIDATE_MASK) | candidate;
    }

    static int candidate(int rank) {
        return rank & CANDIDATE_MASK;
    }
}
