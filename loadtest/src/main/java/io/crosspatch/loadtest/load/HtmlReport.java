package io.crosspatch.loadtest.load;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report as one page that needs no other file. None of its text comes from users. */
final class HtmlReport {
    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width">
            <title>Crosspatch load test</title>
            <style>
              :root { color-scheme: light dark; font: 15px/1.4 system-ui, sans-serif }
              body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
              svg { width: min(30rem, 100%%); font-size: 12px }
              text { fill: currentColor }
              table { border-collapse: collapse; font-variant-numeric: tabular-nums }
              th, td { padding: .15rem .8rem; border-bottom: 1px solid #8884; text-align: right }
              tr > :first-child { text-align: left }
            </style>
            <h1>Crosspatch load test</h1>
            <p>%s</p>
            %s
            <table>
            %s</table>
            </html>
            """;

    private HtmlReport() {}

    static String page(List<String> summary, List<Result> runs) {
        List<Result> rising =
                runs.stream().sorted(Comparator.comparingInt(Result::channels)).toList();
        Result shown = rising.stream()
                .filter(Result::holds)
                .reduce((less, more) -> more)
                .orElse(rising.get(0));
        String charts = (runs.size() > 1 ? byChannels(rising) : "") + bySecond(shown);
        return PAGE.formatted(String.join("<br>\n", summary), charts, table(Sheet.rows(rising)));
    }

    private static String byChannels(List<Result> runs) {
        Chart cpu = new Chart("CPU, % of one core", "channels")
                .line("gateway", points(runs, run -> 100 * run.cores()))
                .line("generator", points(runs, run -> 100 * run.generator().cores()));
        Chart lateness = new Chart("Lateness, ms", "channels")
                .line("99%", points(runs, run -> Result.millis(run.lateness(), 99)))
                .line("worst", points(runs, run -> Result.millis(run.lateness(), 100)));
        return "<h2>By load</h2>\n" + cpu.svg() + lateness.svg();
    }

    private static String bySecond(Result run) {
        Chart cpu =
                new Chart("CPU, % of one core", "seconds").line("gateway", points(run, second -> 100 * second.cores()));
        Chart lateness = new Chart("Lateness, ms", "seconds")
                .line("99%", points(run, Result.Second::late99Millis))
                .line("worst", points(run, Result.Second::lateMostMillis));
        return "<h2>The run of " + run.channels() + " channels</h2>\n" + cpu.svg() + lateness.svg();
    }

    private static Stream<Chart.Point> points(List<Result> runs, ToDoubleFunction<Result> figure) {
        return runs.stream().map(run -> new Chart.Point(run.channels(), figure.applyAsDouble(run)));
    }

    private static Stream<Chart.Point> points(Result run, ToDoubleFunction<Result.Second> figure) {
        return IntStream.range(0, run.seconds().size())
                .mapToObj(i -> new Chart.Point(
                        i + 1, figure.applyAsDouble(run.seconds().get(i))));
    }

    private static String table(List<List<String>> rows) {
        StringBuilder html = new StringBuilder();
        for (List<String> row : rows) {
            String tag = html.isEmpty() ? "<th>" : "<td>";
            html.append("<tr>").append(tag).append(String.join(tag, row)).append('\n');
        }
        return html.toString();
    }
}
