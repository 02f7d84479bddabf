package io.crosspatch.gateway.config;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds, in the first rows of a table, the column of the talkers and that of the IDs to send. */
final class IdColumns {
    /**
     * Where the IDs are.
     *
     * @param lastHeadingLine 0 if there are no headings
     */
    record Found(int talker, int id, int lastHeadingLine, String description) {}

    /** A title and column headings may come first. */
    static final int MAX_HEADING_ROWS = 10;

    private static final Predicate<String> TALKER = heading("talker|from|source|src|original|old|in|input");
    private static final Predicate<String> SENT =
            heading("to|target|destination|dest|dst|mapped|mappedto|mapsto|new|out|output|send|sendas|sentas");
    /** Columns that may hold numbers, but no IDs.  */
    private static final Predicate<String> NO_IDS =
            Pattern.compile("no|nr|row|index|name|alias|callsign|year").asMatchPredicate();

    private static final String HOW_TO_CHOOSE =
            "head two columns 'talker' and 'id', or name them: {file: PATH, talker: HEADING, id: HEADING}";

    private final List<Row> headings;
    private final Row lastHeadings;
    private final List<Row> body;
    private final int width;

    /** {@code sample} has no blank rows or comments. */
    IdColumns(List<Row> sample) {
        width = sample.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        int bodyStart = 0;
        for (int i = 0; i < Math.min(sample.size(), MAX_HEADING_ROWS) && !hasTwoNumbers(sample.get(i)); i++) {
            // Once a number has followed the headings, a row of words is a mistake, and not more of them.
            if (bodyStart > 0 && hasNumber(sample.get(i - 1))) {
                break;
            }
            bodyStart = isHeadings(sample.get(i)) ? i + 1 : bodyStart;
        }
        headings = sample.subList(0, bodyStart);
        lastHeadings = bodyStart == 0 ? new Row(0, List.of()) : sample.get(bodyStart - 1);
        body = sample.subList(bodyStart, sample.size());
    }

    private static boolean hasTwoNumbers(Row row) {
        return row.cells().stream().filter(Ids::isNumber).limit(2).count() == 2;
    }

    static boolean isHeadings(Row row) {
        List<String> filled = row.filled();
        return filled.size() > 1 && !Ids.startsAsNumber(filled.get(0)) && !hasNumber(row);
    }

    /** The columns under the headings that the user gave. */
    Found named(String talker, String id) {
        return found(under(talker), under(id));
    }

    /** By their headings where those say it, and otherwise from left to right. */
    Found guessed() {
        List<Integer> numeric = columns()
                .filter(column -> holdsNumbers(column) && !isHeadedAsNoIds(column))
                .boxed()
                .toList();
        if (numeric.size() < 2) {
            throw new IllegalArgumentException((numeric.isEmpty() ? "has no IDs" : "has one column of IDs")
                    + "; each row needs the talker's ID and the ID to send");
        }
        Optional<Integer> talker = first(numeric, TALKER);
        Optional<Integer> id = first(numeric, SENT).or(() -> talker.flatMap(unused -> first(numeric, "id"::equals)));
        if (talker.isPresent() && id.isPresent()) {
            return found(talker.get(), id.get());
        }
        boolean isBackwards = talker.equals(Optional.of(numeric.get(1))) || id.equals(Optional.of(numeric.get(0)));
        boolean isFurtherRight =
                talker.or(() -> id).filter(column -> column > numeric.get(1)).isPresent();
        boolean leadsEachRow =
                columns().limit(numeric.get(1)).filter(this::isUsed).count() == 1;
        if (numeric.size() > 2 && (isFurtherRight || isBackwards || !leadsEachRow)) {
            throw new IllegalArgumentException("has " + numeric.size() + " columns of numbers; " + HOW_TO_CHOOSE);
        }
        return isBackwards ? found(numeric.get(1), numeric.get(0)) : found(numeric.get(0), numeric.get(1));
    }

    private Found found(int talker, int id) {
        return new Found(talker, id, lastHeadings.line(), "from " + describe(talker) + " to " + describe(id));
    }

    private String describe(int column) {
        String heading = lastHeadings.cell(column);
        return "column " + (column + 1) + (heading.isEmpty() ? "" : " (" + heading + ")");
    }

    private int under(String heading) {
        String advice =
                headings.isEmpty() ? "add a row of headings" : "it has " + String.join(", ", lastHeadings.filled());
        return first(columns().boxed().toList(), plain(heading)::equals)
                .orElseThrow(() -> new IllegalArgumentException("has no column headed '" + heading + "'; " + advice));
    }

    private Optional<Integer> first(List<Integer> columns, Predicate<String> heading) {
        return columns.stream()
                .filter(column ->
                        headings.stream().map(row -> plain(row.cell(column))).anyMatch(heading))
                .findFirst();
    }

    private IntStream columns() {
        return IntStream.range(0, width);
    }

    private boolean isUsed(int column) {
        return body.stream().anyMatch(row -> !row.cell(column).isEmpty());
    }

    /** In at least half of the rows that have any, so that neither a gap nor a radio called 101 decides. */
    private boolean holdsNumbers(int column) {
        long numbers =
                body.stream().map(row -> row.cell(column)).filter(Ids::isNumber).count();
        return numbers > 0
                && 2 * numbers
                        >= body.stream()
                                .filter(row -> row.cells().stream().anyMatch(Ids::isNumber))
                                .count();
    }

    /** A script's export leaves the numbers of its rows without a heading. */
    private boolean isHeadedAsNoIds(int column) {
        String heading = plain(lastHeadings.cell(column));
        return heading.isEmpty()
                ? !headings.isEmpty() && body.get(0).cell(column).matches("[01]")
                : NO_IDS.test(heading);
    }

    private static boolean hasNumber(Row row) {
        return row.cells().stream().anyMatch(Ids::isNumber);
    }

    private static Predicate<String> heading(String words) {
        return Pattern.compile("(id)?(" + words + ")(radio|unit)?(id|issi|ssi|rid)?")
                .asMatchPredicate();
    }

    private static String plain(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
