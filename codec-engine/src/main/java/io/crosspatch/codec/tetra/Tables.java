package io.crosspatch.codec.tetra;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Reads the standard's tables, which lie beside this class as CSV with a header row and an index column. */
final class Tables {
    private Tables() {}

    /** The rows of a table, without their index. */
    static int[][] rows(String name) {
        String[] lines = text(name + ".csv").split("\n", 0);
        int[][] rows = new int[lines.length - 1][];
        for (int row = 0; row < rows.length; row++) {
            String[] cells = lines[row + 1].strip().split(",", 0);
            rows[row] = new int[cells.length - 1];
            for (int column = 0; column < rows[row].length; column++) {
                rows[row][column] = Integer.parseInt(cells[column + 1]);
            }
        }
        return rows;
    }

    /** One column of a table; 0 is the first after the index. */
    static int[] column(String name, int column) {
        int[][] rows = rows(name);
        int[] values = new int[rows.length];
        for (int row = 0; row < rows.length; row++) {
            values[row] = rows[row][column];
        }
        return values;
    }

    /** A table of one column. */
    static int[] values(String name) {
        return column(name, 0);
    }

    private static String text(String file) {
        try (InputStream in = Objects.requireNonNull(Tables.class.getResourceAsStream(file), file)) {
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
