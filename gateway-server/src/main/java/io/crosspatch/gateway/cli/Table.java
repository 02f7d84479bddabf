package io.crosspatch.gateway.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Indented columns of text. A column with no value in it is left out. */
public final class Table {
    private static final String RIGHT = ">";

    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();

    /** A heading that starts with {@code >} stands over numbers, which are set to the right. */
    public Table(String... headings) {
        this.headings = List.of(headings);
    }

    public void add(Object... cells) {
        rows.add(Stream.of(cells).map(cell -> Words.printable(cell.toString())).toList());
    }

    public void print(PrintWriter out) {
        List<List<String>> lines = new ArrayList<>(rows);
        lines.add(
                0, headings.stream().map(heading -> heading.replace(RIGHT, "")).toList());
        int[] widths = IntStream.range(0, headings.size())
                .map(column -> widest(rows, column) == 0 ? 0 : widest(lines, column))
                .toArray();
        for (List<String> line : lines) {
            StringBuilder text = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                if (widths[column] > 0) {
                    String cell = line.get(column);
                    String padding = " ".repeat(widths[column] - cell.length());
                    text.append("  ").append(headings.get(column).startsWith(RIGHT) ? padding + cell : cell + padding);
                }
            }
            out.println(text.toString().stripTrailing());
        }
    }

    private static int widest(List<List<String>> lines, int column) {
        return lines.stream().mapToInt(line -> line.get(column).length()).max().orElse(0);
    }
}
