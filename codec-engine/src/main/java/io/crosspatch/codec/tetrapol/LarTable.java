package io.crosspatch.codec.tetrapol;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The levels of the ten log-area ratios (§5.5), which the standard does not publish. Immutable. */
final class LarTable {
    /** The ratio of a reflection coefficient of 1 (eq. 20). */
    static final float MAX_LEVEL = 1.625f;

    private final float[][] levels;

    /** Takes over the levels, by ratio and then by code. */
    LarTable(float[][] levels) {
        this.levels = levels;
    }

    float level(int lar, int code) {
        return levels[lar][code];
    }

    int nearestCode(int lar, float value) {
        float[] row = levels[lar];
        int nearest = Integer.MAX_VALUE;
        for (int code = 0; code < row.length; code++) {
            nearest = Math.min(nearest, Rank.of(Math.abs(row[code] - value), code));
        }
        return Rank.candidate(nearest);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LarTable table && Arrays.deepEquals(levels, table.levels);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(levels);
    }
}
