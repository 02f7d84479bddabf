package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip16;
import static io.crosspatch.codec.tetra.FixedPoint.clip32;

import java.util.Arrays;

/** A table of rows of two to four 16-bit values, to be searched for the nearest. Immutable. */
final class Codebook {
    private static final int ROW_BITS = 9;
    private static final int ROW_MASK = (1 << ROW_BITS) - 1;

    final int rows;
    final int width;

    /** The values, one column after another. */
    final int[] columns;

    /** The column that varies most, and so rules out the most rows. */
    private final int keyColumn;

    /** Each row's key above its number, in ascending order. */
    private final int[] sortedKeys;

    Codebook(String table, int keyColumn) {
        int[][] values = Tables.rows(table);
        this.keyColumn = keyColumn;
        rows = values.length;
        width = values[0].length;
        columns = new int[rows * width];
        sortedKeys = new int[rows];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < width; column++) {
                columns[column * rows + row] = values[row][column];
            }
            sortedKeys[row] = values[row][keyColumn] << ROW_BITS | row;
        }
        Arrays.sort(sortedKeys);
    }

    int at(int row, int column) {
        return columns[column * rows + row];
    }

    /** The first of the nearest rows. Walks out from the nearest key, until the key alone is too far. */
    int nearestRow(int[] wanted, int from) {
        int key = wanted[from + keyColumn];
        int found = Arrays.binarySearch(sortedKeys, key << ROW_BITS);
        int start = found < 0 ? ~found : found;
        long best = Long.MAX_VALUE;
        for (int i = start; i < rows && isWithinReach(key, sortedKeys[i], best); i++) {
            best = Math.min(best, rank(sortedKeys[i] & ROW_MASK, wanted, from));
        }
        for (int i = start - 1; i >= 0 && isWithinReach(key, sortedKeys[i], best); i--) {
            best = Math.min(best, rank(sortedKeys[i] & ROW_MASK, wanted, from));
        }
        return (int) best & ROW_MASK;
    }

    private static boolean isWithinReach(int key, int sortedKey, long bestRank) {
        return squaredError(key, sortedKey >> ROW_BITS) <= bestRank >> ROW_BITS;
    }

    /** The row's distance above its number, so that the least rank also settles a tie. */
    private long rank(int row, int[] wanted, int from) {
        long distance = squaredError(wanted[from], at(row, 0))
                + squaredError(wanted[from + 1], at(row, 1))
                + (width > 2 ? squaredError(wanted[from + 2], at(row, 2)) : 0)
                + (width > 3 ? squaredError(wanted[from + 3], at(row, 3)) : 0);
        return (long) clip32(distance) << ROW_BITS | row;
    }

    private static long squaredError(int wanted, int offered) {
        long error = clip16(wanted - offered);
        return error * error;
    }
}
