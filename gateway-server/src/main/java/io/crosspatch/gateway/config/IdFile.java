package io.crosspatch.gateway.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads an ID table as a spreadsheet exports it. Its first row of IDs fixes the separator and the first column. */
final class IdFile {
    /** A title and column headings may come first. */
    private static final int MAX_HEADING_LINES = 10;

    private static final int MAX_COLUMNS = 16;
    private static final int MAX_CELL_CHARS = 64;
    private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');
    private static final Pattern PADDING = Pattern.compile("^[\\s\\u00A0'=]+|[\\s\\u00A0]+$");
    /** {@code #N/A} and {@code #REF!} are a spreadsheet's errors, not comments. */
    private static final Pattern COMMENT = Pattern.compile("#(?!N/A$|[A-Z/0]+[!?]$|#+$).*");

    private final Map<Integer, Integer> table = new HashMap<>();
    private char separator = ',';
    private int firstColumn;
    private int headings;
    private boolean inQuotedCell;

    private IdFile() {}

    static Map<Integer, Integer> read(Path file) {
        String text = TextFiles.read(file);
        if (text.startsWith("PK\u0003\u0004")) {
            throw new IllegalArgumentException(file + " is a spreadsheet; export it as CSV");
        }
        IdFile reader = new IdFile();
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            try {
                reader.readLine(lines.next());
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(file + ":" + number + ": " + e.getMessage(), e);
            }
        }
        if (reader.inQuotedCell) {
            throw new IllegalArgumentException(file + " has a quotation mark that is never closed");
        }
        if (reader.table.isEmpty()) {
            throw new IllegalArgumentException(file + " has no row that starts with two IDs");
        }
        return Map.copyOf(reader.table);
    }

    private void readLine(String line) {
        if (inQuotedCell) {
            // The rest of a name with a line break in it.
            inQuotedCell = line.chars().filter(character -> character == '"').count() % 2 == 0;
            return;
        }
        separator = table.isEmpty() ? separatorOf(line) : separator;
        List<String> cells = cellsOf(line, separator);
        List<String> filled = withoutMargin(cells);
        if (filled.isEmpty() || COMMENT.matcher(filled.get(0)).matches()) {
            return;
        }
        if (table.isEmpty()) {
            if (!isRow(filled) && headings++ < MAX_HEADING_LINES) {
                return;
            }
            firstColumn = cells.size() - filled.size();
        }
        IdTable.put(table, cell(cells, firstColumn), cell(cells, firstColumn + 1));
    }

    /** A mistyped first row must not pass for a heading, but a title may end in a year. */
    private boolean isRow(List<String> cells) {
        return Character.isDigit(cells.get(0).charAt(0)) || (separator != ' ' && IdTable.isNumber(cell(cells, 1)));
    }

    /** The separator by which the line starts with the most numbers. */
    private char separatorOf(String line) {
        char best = ',';
        long bestScore = -1;
        for (char candidate : SEPARATORS) {
            List<String> cells =
                    withoutMargin(cellsOf(line, candidate)).stream().limit(2).toList();
            long score =
                    2L * cells.size() + cells.stream().filter(IdTable::isNumber).count();
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    /** Splits a line, and notes whether it ends inside a quoted cell. A quotation mark within a cell is just text. */
    private List<String> cellsOf(String line, char by) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean startedQuoted = false;
        inQuotedCell = false;
        for (int at = 0; at <= line.length(); at++) {
            char character = at < line.length() ? line.charAt(at) : by;
            if (character == '"' && (startedQuoted || unpadded(cell).isEmpty())) {
                startedQuoted = true;
                inQuotedCell = !inQuotedCell;
            } else if (at == line.length() || (character == by && !inQuotedCell)) {
                if (cells.size() < MAX_COLUMNS && (by != ' ' || !cell.isEmpty())) {
                    cells.add(unpadded(cell));
                }
                cell.setLength(0);
                startedQuoted = false;
            } else if (cell.length() < MAX_CELL_CHARS) {
                cell.append(character);
            }
        }
        return cells;
    }

    private static String unpadded(CharSequence cell) {
        return PADDING.matcher(cell).replaceAll("");
    }

    private static List<String> withoutMargin(List<String> cells) {
        return cells.stream().dropWhile(String::isEmpty).toList();
    }

    private static String cell(List<String> cells, int column) {
        return column < cells.size() ? cells.get(column) : "";
    }
}
