package io.crosspatch.loadtest;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;

/** One finished run of {@code crosspatch}, within the test's process. */
public record Invocation(int exitCode, String out, String err) {
    public static Invocation of(Object... arguments) {
        String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.commandLine(words)
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err, true))
                .execute(words);
        return new Invocation(exitCode, out.toString(), err.toString());
    }

    /** The numbers in the line that starts with this label. */
    public List<Double> row(String label) {
        assertThat(exitCode).as(err).isZero();
        String line = out.lines()
                .map(each -> each.strip().replaceAll(" +", " "))
                .filter(each -> each.startsWith(label + " "))
                .findFirst()
                .orElseThrow();
        return Stream.of(line.substring(label.length()).split(" "))
                .filter(cell -> cell.matches("-?[\\d.]+"))
                .map(Double::valueOf)
                .toList();
    }
}
