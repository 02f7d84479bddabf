package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip16;
import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.Sizes.ORDER;

import java.util.Arrays;

/** A table of rows of two to four 16-bit values, to be searched for the nearest. Immutable. */
final class Codebook {
    static final int FULL_WEIGHT_Q8 = 256;
    static final int[] EVEN_WEIGHTS_Q8 = new int[ORDER];

    static {
        Arrays.fill(EVEN_WEIGHTS_Q8, FULL_WEIGHT_Q8);
    }

    private static final int MAX_WIDTH = 4;
    private static final int ROW_BITS = 9;
    private static final int ROW_MASK = (1 << ROW_BITS) - 1;

    final int rows;
    final int width;

    /** The values, one column after another. */
    final int[] columns;

    /** The same, one row after another. */
    private final int[] values;

    /** The column that varies most, and so rules out the most rows. */
    private final int keyColumn;

    /** Each row's key above its number, in ascending order. */
    private final int[] sortedKeys;

    Codebook(String table, int keyColumn) {
        int[][] cells = Tables.rows(table);
        this.keyColumn = keyColumn;
        rows = cells.length;
        width = cells[0].length;
        columns = new int[rows * width];
        values = new int[rows * MAX_WIDTH];
        sortedKeys = new int[rows];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < width; column++) {
                columns[column * rows + row] = cells[row][column];
            }
            System.arraycopy(cells[row], 0, values, row * MAX_WIDTH, width);
            sortedKeys[row] = cells[row][keyColumn] << ROW_BITS | row;
        }
        Arrays.sort(sortedKeys);
    }

    int at(int row, int column) {
        return values[row * MAX_WIDTH + column];
    }

    /** As {@link Kernels#nearestRow}. Walks out from the nearest key, until the key alone is too far. */
    int nearestRow(int[] wanted, int[] weightsQ8, int from) {
        int key = wanted[from + keyColumn];
        int keyWeight = weightsQ8[from + keyColumn];
        int found = Arrays.binarySearch(sortedKeys, key << ROW_BITS);
        int start = found < 0 ? ~found : found;
        long best = Long.MAX_VALUE;
        for (int i = start; i < rows && isWithinReach(key, keyWeight, sortedKeys[i], best); i++) {
            best = Math.min(best, rank(sortedKeys[i] & ROW_MASK, wanted, weightsQ8, from));
        }
        for (int i = start - 1; i >= 0 && isWithinReach(key, keyWeight, sortedKeys[i], best); i--) {
            best = Math.min(best, rank(sortedKeys[i] & ROW_MASK, wanted, weightsQ8, from));
        }
        return (int) best & ROW_MASK;
    }

    private static boolean isWithinReach(int key, int weightQ8, int sortedKey, long bestRank) {
        return squared(key - (sortedKey >> ROW_BITS), weightQ8) <= bestRank >> ROW_BITS;
    }

    /** The row's distance above its number, so that the least rank also settles a tie. */
    private long rank(int row, int[] wanted, int[] weightsQ8, int from) {
        long distance = squared(wanted[from] - at(row, 0), weightsQ8[from])
                + squared(wanted[from + 1] - at(row, 1), weightsQ8[from + 1])
                + (width > 2 ? squared(wanted[from + 2] - at(row, 2), weightsQ8[from + 2]) : 0)
                + (width > 3 ? squared(wanted[from + 3] - at(row, 3), weightsQ8[from + 3]) : 0);
        return (long) clip32(distance) << ROW_BITS | row;
    }

    private static long squared(int error, int weightQ8) {
        long weighted = clip16((error * weightQ8) >> 8);
        return weighted * weighted;
    }
}
