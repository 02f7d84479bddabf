package io.crosspatch.gateway.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A table from one radio ID to another: written in place, or in a file as a spreadsheet exports it. */
public final class IdTable implements Type<Map<Integer, Integer>> {
    public static final IdTable TYPE = new IdTable();

    private static final int MAX_ROWS = 500_000;
    /** A title, a blank line and column headings may come first. */
    private static final int MAX_HEADING_LINES = 10;

    private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');
    /** IDs are whole, so three digits after a mark are thousands in every locale. */
    private static final Pattern GROUPED = Pattern.compile("\\d{1,3}(?:[,.'\\u2019 \\u00A0\\u202F]\\d{3}){1,3}");

    private static final Pattern WHOLE = Pattern.compile("\\d{1,10}");
    private static final Pattern ZERO_DECIMALS = Pattern.compile("[.,]0{1,2}$");
    private static final Pattern PADDING = Pattern.compile("^[\\s\\u00A0'=]+|[\\s\\u00A0]+$");

    private IdTable() {}

    @Override
    public Map<Integer, Integer> read(Node node, Reading reading) {
        if (node instanceof Node.Scalar) {
            return reading.idTables().computeIfAbsent(Types.PATH.read(node, reading), IdTable::readFile);
        }
        Map<Integer, Integer> table = new HashMap<>();
        for (Node.Entry entry : Section.entriesOf(node)) {
            put(table, entry.key().text(), Types.text(32).read(entry.value(), reading));
        }
        return Map.copyOf(table);
    }

    private static Map<Integer, Integer> readFile(Path file) {
        String text = TextFiles.read(file);
        if (text.startsWith("PK\u0003\u0004")) {
            throw new IllegalArgumentException(file + " is a spreadsheet; export it as CSV");
        }
        Map<Integer, Integer> table = new HashMap<>();
        int number = 0;
        int headings = 0;
        char separator = ' ';
        for (String line : (Iterable<String>) text.lines()::iterator) {
            number++;
            // The first row of IDs decides: a name further down may hold another separator.
            separator = table.isEmpty() ? separatorOf(line) : separator;
            List<String> cells = cellsOf(line, separator);
            if (cells.isEmpty() || cells.get(0).startsWith("#")) {
                continue;
            }
            boolean heading = table.isEmpty() && !isRow(cells, separator);
            if (heading && headings++ < MAX_HEADING_LINES) {
                continue;
            }
            try {
                put(table, cells.get(0), cells.size() > 1 ? cells.get(1) : "");
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(file + ":" + number + ": " + e.getMessage(), e);
            }
        }
        if (table.isEmpty()) {
            throw new IllegalArgumentException(file + " has no row that starts with two IDs");
        }
        return Map.copyOf(table);
    }

    /** The cells from the first that is not empty on. */
    private static List<String> cellsOf(String line, char separator) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int at = 0; at <= line.length() && cells.size() < 2; at++) {
            if (at == line.length() || (line.charAt(at) == separator && !quoted)) {
                String text = cell.length() > 64 ? cell.substring(0, 64) : cell.toString();
                text = PADDING.matcher(text).replaceAll("");
                if (!text.isEmpty() || (!cells.isEmpty() && separator != ' ')) {
                    cells.add(text);
                }
                cell.setLength(0);
            } else if (line.charAt(at) == '"') {
                quoted = !quoted;
            } else {
                cell.append(line.charAt(at));
            }
        }
        return cells;
    }

    /** The separator by which the line starts with the most numbers. */
    private static char separatorOf(String line) {
        char best = ',';
        long bestScore = -1;
        for (char separator : SEPARATORS) {
            List<String> cells = cellsOf(line, separator);
            long score =
                    2L * cells.size() + cells.stream().filter(IdTable::isNumber).count();
            if (score > bestScore) {
                best = separator;
                bestScore = score;
            }
        }
        return best;
    }

    private static void put(Map<Integer, Integer> table, String talker, String id) {
        int from = idOf(talker);
        int to = idOf(id);
        Integer before = table.putIfAbsent(from, to);
        if (before != null && before != to) {
            throw new IllegalArgumentException(from + " is mapped to both " + before + " and " + to + "; remove one");
        }
        if (table.size() > MAX_ROWS) {
            throw new IllegalArgumentException("more than the limit of " + MAX_ROWS + " rows");
        }
    }

    /** A mistyped first row must not pass for a heading, but a title may end in a year. */
    private static boolean isRow(List<String> cells, char separator) {
        return Character.isDigit(cells.get(0).charAt(0))
                || (separator != ' ' && cells.size() > 1 && isNumber(cells.get(1)));
    }

    private static boolean isNumber(String cell) {
        return WHOLE.matcher(digitsOf(cell)).matches();
    }

    private static String digitsOf(String cell) {
        String whole = ZERO_DECIMALS.matcher(cell).replaceFirst("");
        return GROUPED.matcher(whole).matches() ? whole.replaceAll("\\D", "") : whole;
    }

    private static int idOf(String cell) {
        long id = isNumber(cell) ? Long.parseLong(digitsOf(cell)) : 0;
        if (id >= 1 && id <= Integer.MAX_VALUE) {
            return (int) id;
        }
        if (cell.matches("[\\d.,]+[eE]\\+?\\d+")) {
            throw new IllegalArgumentException(cell + " has been rounded; format the column as text and export again");
        }
        throw new IllegalArgumentException("'" + cell + "' is not an ID; a row starts with two whole numbers above 0");
    }

    @Override
    public String summary() {
        return "{talker: ID, ...}, or the path of a CSV file";
    }

    @Override
    public Map<String, Object> schema() {
        return Map.of("type", List.of("string", "object"), "additionalProperties", Map.of("type", "integer"));
    }
}
