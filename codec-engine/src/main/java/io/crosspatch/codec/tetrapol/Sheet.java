package io.crosspatch.codec.tetrapol;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Reads named columns of numbers from CSV as spreadsheets save it: in any common encoding, with commas, semicolons,
 * tabs or bars, with quotes, a title above the header, empty rows, comments and other columns.
 */
final class Sheet {
    /** The wanted cells of the row that starts on a line, counted from 1. */
    record Row(int line, List<String> cells) {}

    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final char END_OF_FILE_MARK = 0x1A;

    private Sheet() {}

    /** Throws {@link IllegalArgumentException} if there is no such header, or a row does not fit it. */
    static List<Row> read(byte[] csv, List<String> columns) {
        String text = new String(csv, charset(csv)).replace("\r\n", "\n").replace('\r', '\n');
        for (char separator : SEPARATORS) {
            List<Row> rows = split(text, separator);
            for (int i = 0; i < rows.size(); i++) {
                List<String> header = rows.get(i).cells().stream()
                        .map(cell -> cell.toLowerCase(Locale.ROOT))
                        .toList();
                if (header.containsAll(columns)) {
                    return select(rows.subList(i + 1, rows.size()), header, columns);
                }
            }
        }
        throw new IllegalArgumentException(
                "no line names the columns " + String.join(", ", columns) + "; save it as CSV with that header");
    }

    /** The cells that matter are ASCII, so UTF-8 serves for every encoding but UTF-16, whose zero bytes betray it. */
    private static Charset charset(byte[] csv) {
        int[] zeros = new int[2];
        for (int i = 0; i < csv.length; i++) {
            zeros[i % 2] += csv[i] == 0 ? 1 : 0;
        }
        if (zeros[0] + zeros[1] <= csv.length / 4) {
            return StandardCharsets.UTF_8;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static List<Row> split(String text, char separator) {
        List<Row> rows = new ArrayList<>();
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        int line = 1;
        int firstLine = 1;
        char previous = '\n';
        for (char c : (text + '\n').toCharArray()) {
            line += c == '\n' ? 1 : 0;
            if (c == '"' && (quoted || cell.isEmpty() || previous == '"')) {
                quoted = !quoted;
            } else if (!quoted && (c == separator || c == '\n')) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
                if (c == '\n') {
                    rows.add(new Row(firstLine, List.copyOf(cells)));
                    cells.clear();
                    firstLine = line;
                }
            } else if (!isBlank(c)) {
                cell.append(c);
            } else if (!cell.isEmpty()) {
                cell.append(' ');
            }
            previous = c;
        }
        if (quoted) {
            throw new IllegalArgumentException("line " + firstLine + ": a quote is not closed");
        }
        return rows;
    }

    /** Spaces of every kind, and what cannot be seen: a byte-order mark, say. */
    private static boolean isBlank(char c) {
        return Character.isSpaceChar(c)
                || Character.isWhitespace(c)
                || Character.getType(c) == Character.FORMAT
                || c == END_OF_FILE_MARK;
    }

    private static List<Row> select(List<Row> rows, List<String> header, List<String> columns) {
        List<Row> selected = new ArrayList<>();
        for (Row row : rows) {
            List<String> cells = row.cells();
            if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty()) && !isComment(row)) {
                throw new IllegalArgumentException("line " + row.line()
                        + ": more cells than the header has; write decimals with a point, or quote them");
            }
            List<String> wanted = columns.stream()
                    .map(header::indexOf)
                    .map(at -> at < cells.size() ? cells.get(at) : "")
                    .toList();
            if (!isComment(row) && !wanted.stream().allMatch(String::isEmpty)) {
                selected.add(new Row(row.line(), wanted));
            }
        }
        return selected;
    }

    private static boolean isComment(Row row) {
        return row.cells().get(0).startsWith("#");
    }
}
