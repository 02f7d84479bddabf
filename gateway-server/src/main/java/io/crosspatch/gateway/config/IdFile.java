package io.crosspatch.gateway.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An ID table as a spreadsheet exports it. Without {@code headings} its two columns are found by their looks. */
record IdFile(Path file, @Nullable Headings headings) {
    record Headings(String talker, String id) {}

    /** In order of preference, since commas and spaces may also stand within numbers. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');

    private static final int SAMPLE_ROWS = 100;

    /** {@code remark} is told which columns were taken. */
    Map<Integer, Integer> read(Consumer<String> remark) {
        String text = TextFiles.readInAnyCodePage(file);
        char separator = separatorOf(text);
        IdColumns.Found columns = columnsOf(sample(text, separator));
        Ids ids = new Ids();
        int titles = columns.lastHeadingLine() == 0 ? IdColumns.MAX_HEADING_ROWS : 0;
        for (Rows rows = new Rows(text, separator); rows.hasNext(); ) {
            Row row = rows.next();
            String talker = row.cell(columns.talker());
            String id = row.cell(columns.id());
            if (rows.endedInQuotes()) {
                throw new IllegalArgumentException(file + ":" + row.line() + ": a quotation mark is never closed");
            }
            if (row.line() <= columns.lastHeadingLine() || row.isBlankOrComment() || (talker + id).isEmpty()) {
                continue;
            }
            // A mistyped first row must not pass for a title, but a title may end in a year.
            if (titles-- > 0 && !Ids.startsAsNumber(talker) && (separator == ' ' || !Ids.isNumber(id))) {
                continue;
            }
            titles = 0;
            try {
                ids.put(talker, id);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(file + ":" + row.line() + ": " + e.getMessage(), e);
            }
        }
        Map<Integer, Integer> table = ids.toMap();
        if (table.isEmpty()) {
            throw new IllegalArgumentException(file + " has no row with two IDs");
        }
        remark.accept(file + " maps " + table.size() + (table.size() == 1 ? " talker " : " talkers ")
                + columns.description());
        return table;
    }

    private IdColumns.Found columnsOf(List<Row> sample) {
        IdColumns columns = new IdColumns(sample);
        try {
            return headings == null ? columns.guessed() : columns.named(headings.talker(), headings.id());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(file + " " + e.getMessage(), e);
        }
    }

    /** The separator by which the most rows have two numbers, or else one. */
    private static char separatorOf(String text) {
        char best = ',';
        long bestScore = 0;
        for (char candidate : SEPARATORS) {
            long score = sample(text, candidate).stream()
                    .filter(row -> row.cells().size() > 1)
                    .mapToLong(row ->
                            row.cells().stream().filter(Ids::isNumber).limit(2).count())
                    .sum();
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    private static List<Row> sample(String text, char separator) {
        List<Row> sample = new ArrayList<>();
        for (Rows rows = new Rows(text, separator); rows.hasNext() && sample.size() < SAMPLE_ROWS; ) {
            Row row = rows.next();
            // Here # heads the rows' numbers.
            boolean isHeadings = separator != ' ' && row.cell(0).equals("#") && IdColumns.isHeadings(row);
            if (isHeadings || !row.isBlankOrComment()) {
                sample.add(row);
            }
        }
        return sample;
    }
}
