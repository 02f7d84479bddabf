package io.crosspatch.codec.tetrapol;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Reads a {@link LarTable} from a sheet with the columns {@code lar}, {@code index} and {@code level}. */
final class LarTableFile {
    static final int MAX_BYTES = 256 * 1024;

    private static final List<String> COLUMNS = List.of("lar", "index", "level");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final int MAX_QUOTED_CHARACTERS = 20;

    private final float[][] levels = new float[Rpcelp.ORDER][];
    private final int[][] lines = new int[Rpcelp.ORDER][];

    private LarTableFile() {
        Arrays.setAll(levels, lar -> new float[Parameters.larCodeCount(lar)]);
        Arrays.setAll(lines, lar -> new int[Parameters.larCodeCount(lar)]);
    }

    /** The estimated table that comes with the engine. */
    static LarTable bundled() {
        try (InputStream in = LarTableFile.class.getResourceAsStream("lar-levels.csv")) {
            return parse(Objects.requireNonNull(in).readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Throws {@link IllegalArgumentException}, with the file and the line, if anything is wrong. */
    static LarTable read(String file) {
        try {
            return parse(contents(Path.of(file)));
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException("lar-table must be the path of a file", e);
        } catch (IOException e) {
            throw new IllegalArgumentException("LAR table " + file + ": cannot be read; check its permissions", e);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("LAR table " + file + ": " + e.getMessage(), e);
        }
    }

    private static byte[] contents(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException(Files.exists(file) ? "is not an ordinary file" : "no such file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new IllegalArgumentException("is larger than the limit of " + MAX_BYTES / 1024 + " KiB");
            }
            return bytes;
        }
    }

    private static LarTable parse(byte[] csv) {
        LarTableFile table = new LarTableFile();
        for (Sheet.Row row : Sheet.read(csv, COLUMNS)) {
            table.add(row);
        }
        table.requireEveryLevel();
        return new LarTable(table.levels);
    }

    private void add(Sheet.Row row) {
        int lar = wholeNumber(row, 0, 1, Rpcelp.ORDER) - 1;
        int code = wholeNumber(row, 1, 0, levels[lar].length - 1);
        float level = (float) number(row.cells().get(2));
        if (!(Math.abs(level) <= LarTable.MAX_LEVEL)) {
            throw wrongCell(row, 2, "a number from -" + LarTable.MAX_LEVEL + " to " + LarTable.MAX_LEVEL);
        }
        if (lines[lar][code] != 0) {
            throw new IllegalArgumentException("line " + row.line() + ": lar " + (lar + 1) + ", index " + code
                    + " is also on line " + lines[lar][code]);
        }
        levels[lar][code] = level;
        lines[lar][code] = row.line();
    }

    private void requireEveryLevel() {
        for (int lar = 0; lar < Rpcelp.ORDER; lar++) {
            for (int code = 0; code < lines[lar].length; code++) {
                if (lines[lar][code] == 0) {
                    throw new IllegalArgumentException("add a row for lar " + (lar + 1) + ", index " + code);
                }
            }
        }
    }

    private static int wholeNumber(Sheet.Row row, int column, int least, int most) {
        double value = number(row.cells().get(column));
        if (value != Math.rint(value) || value < least || value > most) {
            throw wrongCell(row, column, "a whole number from " + least + " to " + most);
        }
        return (int) value;
    }

    /** NaN if the cell is no number. No value here reaches 1000, so a comma can only be a decimal mark. */
    private static double number(String cell) {
        String plain = cell.replace(',', '.').replace('\u2212', '-').replaceFirst("^\\((.*)\\)$", "-$1");
        return NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    }

    private static IllegalArgumentException wrongCell(Sheet.Row row, int column, String expected) {
        String cell = row.cells().get(column).replaceAll("\\p{C}", "?");
        String quoted = cell.length() > MAX_QUOTED_CHARACTERS ? cell.substring(0, MAX_QUOTED_CHARACTERS) + "..." : cell;
        return new IllegalArgumentException(
                "line " + row.line() + ": " + COLUMNS.get(column) + " must be " + expected + ", not '" + quoted + "'");
    }
}
