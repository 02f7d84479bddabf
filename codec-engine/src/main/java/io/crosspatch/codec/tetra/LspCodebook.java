package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip16;
import static io.crosspatch.codec.tetra.FixedPoint.clip32;

import java.util.Arrays;

/** The vector quantiser of three or four neighbouring LSPs. Immutable. */
final class LspCodebook {
    private static final int ROW_BITS = 9;
    private static final int ROW_MASK = (1 << ROW_BITS) - 1;

    private final int firstLsp;
    private final int width;
    private final int[] values;

    /** The column that varies most, and so rules out the most rows. */
    private final int keyColumn;

    /** Each row's key above its number, in ascending order. */
    private final int[] sortedKeys;

    LspCodebook(String table, int firstLsp, int keyColumn) {
        int[][] rows = Tables.rows(table);
        this.firstLsp = firstLsp;
        this.keyColumn = keyColumn;
        width = rows[0].length;
        values = new int[rows.length * width];
        sortedKeys = new int[rows.length];
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(rows[row], 0, values, row * width, width);
            sortedKeys[row] = rows[row][keyColumn] << ROW_BITS | row;
        }
        Arrays.sort(sortedKeys);
    }

    /** Copies a row to its place among the ten LSPs. */
    void lookUp(int row, int[] lsps) {
        System.arraycopy(values, row * width, lsps, firstLsp, width);
    }

    /** The first of the nearest rows. Walks out from the nearest key, until the key alone is too far. */
    int nearestRow(int[] lsps) {
        int key = lsps[firstLsp + keyColumn];
        int found = Arrays.binarySearch(sortedKeys, key << ROW_BITS);
        int start = found < 0 ? ~found : found;
        long best = Long.MAX_VALUE;
        for (int i = start; i < sortedKeys.length && isWithinReach(key, sortedKeys[i], best); i++) {
            best = Math.min(best, rank(sortedKeys[i] & ROW_MASK, lsps));
        }
        for (int i = start - 1; i >= 0 && isWithinReach(key, sortedKeys[i], best); i--) {
            best = Math.min(best, rank(sortedKeys[i] & ROW_MASK, lsps));
        }
        return (int) best & ROW_MASK;
    }

    private static boolean isWithinReach(int key, int sortedKey, long bestRank) {
        return squaredError(key, sortedKey >> ROW_BITS) <= bestRank >> ROW_BITS;
    }

    /** The row's distance above its number, so that the least rank also settles a tie. */
    private long rank(int row, int[] lsps) {
        int at = row * width;
        long distance = squaredError(lsps[firstLsp], values[at])
                + squaredError(lsps[firstLsp + 1], values[at + 1])
                + squaredError(lsps[firstLsp + 2], values[at + 2])
                + (width > 3 ? squaredError(lsps[firstLsp + 3], values[at + 3]) : 0);
        return (long) clip32(distance) << ROW_BITS | row;
    }

    private static long squaredError(int wanted, int offered) {
        long error = clip16(wanted - offered);
        return error * error;
    }
}
