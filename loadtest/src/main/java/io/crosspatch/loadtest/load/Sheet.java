package io.crosspatch.loadtest.load;

import io.crosspatch.gateway.cli.Table;
import io.crosspatch.loadtest.rig.Figures;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/** The figures of a report, one row for each, with a column for each run. */
final class Sheet {
    private record Row(String label, Function<Result, Object> figure) {}

    private static final List<Row> ROWS = List.of(
            new Row("Channels", Result::channels),
            new Row("Holds", run -> run.holds() ? "yes" : "no"),
            new Row("Channels not heard", Result::refused),
            new Row("Channels cut short", Result::cut),
            new Row("Counted as overload by the gateway", run ->
                    (long) run.counted().sum("crosspatch_transmissions_total", "reason=\"overload\"")),
            new Row("Packets, in and out", run -> run.generator().packets()),
            new Row("Frames withheld by --loss", run -> run.frames().withheld()),
            new Row("Frames lost", Result::lostFrames),
            new Row("Frames concealed", Result::concealedFrames),
            new Row("Packets over 5 ms late", Result::latePackets),
            new Row("Packets within 5 ms", run -> Figures.percent(run.promptShare(), 2)),
            percentile("Lateness, 99%, ms", Result::lateness, 99),
            percentile("Lateness, worst, ms", Result::lateness, 100),
            percentile("Delay, median, ms", Result::delay, 50),
            percentile("Delay, 99%, ms", Result::delay, 99),
            percentile("Delay, 99.9%, ms", Result::delay, 99.9),
            new Row("Gateway CPU, of one core", run -> Figures.percent(run.cores(), 1)),
            new Row("Channels per core", run -> Figures.fixed(run.channelsPerCore(), 0)),
            new Row("Resident memory, MB", run -> Figures.fixed(run.residentBytes() / 1e6, 0)),
            new Row("Allocated by media loops, bytes", run -> Figures.fixed(run.loopBytes(), 0)),
            new Row(
                    "Bytes per packet",
                    run -> Figures.fixed(
                            run.loopBytes() / (double) run.generator().packets(), 2)),
            new Row("Garbage collections", Result::collections),
            new Row(
                    "Generator CPU, of one core",
                    run -> Figures.percent(run.generator().cores(), 1)),
            new Row(
                    "Generator's worst lag, ms",
                    run -> Figures.fixed(run.generator().worstLagMillis(), 1)));

    private Sheet() {}

    private static Row percentile(String label, Function<Result, Histogram> times, double percentile) {
        return new Row(label, run -> Figures.fixed(Result.millis(times.apply(run), percentile), 1));
    }

    /** The first row is the heading. */
    static List<List<String>> rows(List<Result> runs) {
        return ROWS.stream()
                .map(row -> Stream.concat(
                                Stream.of(row.label()),
                                runs.stream().map(run -> row.figure().apply(run).toString()))
                        .toList())
                .toList();
    }

    static void print(List<Result> runs, PrintWriter out) {
        List<List<String>> rows = rows(runs);
        Table table = new Table(rows.get(0).stream()
                .map(cell -> cell.matches("\\d+") ? ">" + cell : cell)
                .toArray(String[]::new));
        rows.stream().skip(1).forEach(row -> table.add(row.toArray()));
        table.print(out);
    }
}
