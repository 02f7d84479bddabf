package io.crosspatch.gateway.config;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/** Splits text into rows as spreadsheets write them. A quotation mark within a cell is just text. */
final class Rows implements Iterator<Row> {
    private static final int MAX_COLUMNS = 64;
    private static final int MAX_CELL_CHARS = 64;
    /** Spreadsheets mark a number as text with {@code '} or {@code =}, and DOS ends a file with U+001A. */
    private static final Pattern PADDING = Pattern.compile("^[\\s\\p{Z}\\p{Cf}\\x1A'=]+|[\\s\\p{Z}\\p{Cf}\\x1A]+$");

    private final String text;
    private final char separator;
    private int at;
    private int line = 1;
    private boolean inQuotes;

    /** With a space as the separator, a run of them counts as one. */
    Rows(String text, char separator) {
        this.text = text;
        this.separator = separator;
    }

    @Override
    public boolean hasNext() {
        return at < text.length();
    }

    @Override
    public Row next() {
        int firstLine = line;
        List<String> cells = new ArrayList<>();
        do {
            String cell = nextCell();
            if (cells.size() < MAX_COLUMNS && (separator != ' ' || !cell.isEmpty())) {
                cells.add(cell);
            }
        } while (hasNext() && text.charAt(at++) == separator);
        line++;
        return new Row(firstLine, cells);
    }

    /** Whether the last row ran to the end of the text for want of a closing quotation mark. */
    boolean endedInQuotes() {
        return inQuotes;
    }

    private String nextCell() {
        StringBuilder cell = new StringBuilder();
        boolean startedQuoted = false;
        for (; hasNext() && (inQuotes || (text.charAt(at) != separator && text.charAt(at) != '\n')); at++) {
            char character = text.charAt(at);
            line += character == '\n' ? 1 : 0;
            if (character == '"' && (startedQuoted || cell.isEmpty() || "=".contentEquals(cell))) {
                startedQuoted = true;
                inQuotes = !inQuotes;
            } else if (cell.length() < MAX_CELL_CHARS && !(cell.isEmpty() && Character.isWhitespace(character))) {
                cell.append(character);
            }
        }
        return cell.isEmpty() ? "" : PADDING.matcher(cell).replaceAll("");
    }
}
