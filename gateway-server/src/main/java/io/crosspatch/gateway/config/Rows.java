package io.crosspatch.gateway.config;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Splits text into rows as spreadsheets write them, passing over empty lines. A quotation mark within a cell is just text. */
final class Rows implements Iterator<Row> {
    private static final int MAX_COLUMNS = 64;
    private static final int MAX_CELL_CHARS = 64;
    private static final char END_OF_DOS_FILE = 0x1A;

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
        for (; at + 1 < text.length() && text.charAt(at) == '\n'; at++) {
            line++;
        }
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
        return unpadded(cell);
    }

    /** Spreadsheets mark a number as text with {@code '} or {@code =}. */
    private static String unpadded(StringBuilder cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && (isPadding(cell.charAt(start)) || "'=".indexOf(cell.charAt(start)) >= 0)) {
            start++;
        }
        while (start < end && isPadding(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    private static boolean isPadding(char character) {
        return Character.isWhitespace(character)
                || Character.isSpaceChar(character)
                || Character.getType(character) == Character.FORMAT
                || character == END_OF_DOS_FILE;
    }
}
