package io.crosspatch.gateway.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A table from one radio ID to another: written in place, or in a file as a spreadsheet exports it. */
public final class IdTable implements Type<Map<Integer, Integer>> {
    public static final IdTable TYPE = new IdTable();

    private static final int MAX_ROWS = 500_000;
    /** IDs are whole, so three digits after a mark are thousands in every locale. */
    private static final Pattern GROUPED = Pattern.compile("\\d{1,3}(?:[,.'\\u2019 \\u00A0\\u202F]\\d{3}){1,3}");

    private static final Pattern WHOLE = Pattern.compile("\\d{1,10}");
    private static final Pattern ZERO_DECIMALS = Pattern.compile("[.,]0{1,2}$");

    private IdTable() {}

    @Override
    public Map<Integer, Integer> read(Node node, Reading reading) {
        if (node instanceof Node.Scalar) {
            return reading.idTables().computeIfAbsent(Types.PATH.read(node, reading), IdFile::read);
        }
        Map<Integer, Integer> table = new HashMap<>();
        for (Node.Entry entry : Section.entriesOf(node)) {
            put(table, entry.key().text(), Types.text(32).read(entry.value(), reading));
        }
        return Map.copyOf(table);
    }

    static void put(Map<Integer, Integer> table, String talker, String id) {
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

    static boolean isNumber(String cell) {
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
