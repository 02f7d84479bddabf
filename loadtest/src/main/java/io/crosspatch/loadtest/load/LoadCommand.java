package io.crosspatch.loadtest.load;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.cli.CommandException;
import io.crosspatch.gateway.cli.Progress;
import io.crosspatch.gateway.cli.Subcommand;
import io.crosspatch.gateway.cli.Values;
import io.crosspatch.loadtest.rig.Figures;
import io.crosspatch.loadtest.rig.FormatName;
import io.crosspatch.loadtest.rig.GatewayProcess;
import io.crosspatch.loadtest.rig.Rig;
import io.crosspatch.loadtest.rig.Scrape;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code crosspatch load}. */
@Command(name = "load", description = "Starts a gateway on loopback, loads it with speech, and reports how it fared.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class LoadCommand implements Subcommand {
    private static final int MAX_PATCHES = 10_000;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--channels",
            paramLabel = "N",
            split = ",",
            defaultValue = "100",
            description = "Patches that talk at once. A list, as in 40,200,400, makes a run for each (default: 100).")
    private List<Integer> channels;

    @Option(
            names = "--search",
            paramLabel = "MOST",
            arity = "0..1",
            fallbackValue = "2000",
            description = "Finds the most channels that hold, from --channels up to MOST (default: 2000).")
    private @Nullable Integer searchLimit;

    @Option(names = "--idle", paramLabel = "N", description = "Further patches, on which nobody talks.")
    private int idle;

    @Option(
            names = "--from",
            paramLabel = "FORMAT",
            defaultValue = "imbe-fec",
            converter = FormatName.class,
            description = "The talkers' format (default: imbe-fec).")
    private Format from;

    @Option(
            names = "--to",
            paramLabel = "FORMAT",
            defaultValue = "tetra",
            converter = FormatName.class,
            description = "The listeners' format (default: tetra).")
    private Format to;

    @Option(names = "--threads", paramLabel = "N", description = "The gateway's media-threads (default: its own).")
    private @Nullable Integer threads;

    @Mixin
    private PlanOptions planOptions;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Also writes the report, with plots, as an HTML page.")
    private @Nullable Path report;

    @Override
    public Integer call() throws IOException {
        int patches = patches();
        Rig.Pair pair = new Rig.Pair(from, to);
        Plan plan = planOptions.plan(from);
        ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), Progress.errorsGoToTerminal());
        List<String> summary = new ArrayList<>();
        List<Result> runs = new ArrayList<>();
        progress.show("Starting the gateway");
        try (Rig rig = new Rig(Collections.nCopies(patches, pair), threads)) {
            summary.add(from.name() + " to " + to.name() + " for "
                    + plan.duration().toSeconds() + " s; " + Figures.machine());
            summary.add(describe(rig.gateway(), patches));
            if (searchLimit == null) {
                for (int count : channels) {
                    runs.add(new Run(rig, plan, count, progress).measure());
                }
            } else {
                Search search = new Search(Math.max(1, channels.get(0)), searchLimit);
                while (!search.isOver()) {
                    Result run = new Run(rig, plan, search.next(), progress).measure();
                    search.learn(run.channels(), run.holds());
                    runs.add(run);
                }
                summary.add(search.verdict());
            }
        } finally {
            progress.clear();
        }
        publish(summary, runs);
        return 0;
    }

    private int patches() {
        Values.require(
                !channels.isEmpty() && Collections.min(channels) >= 0 && idle >= 0,
                "--channels and --idle must be 0 or more");
        Values.require(
                searchLimit == null || (searchLimit > 0 && channels.size() == 1),
                "--search needs a limit above 0, and one number for --channels");
        Values.require(threads == null || threads > 0, "--threads must be at least 1");
        Values.require(
                report == null
                        || (!Files.isDirectory(report)
                                && Files.isDirectory(report.toAbsolutePath().resolveSibling("."))),
                "--report must name a file in a folder that exists");
        long patches = (long) idle + (searchLimit == null ? Collections.max(channels) : searchLimit);
        Values.require(
                patches >= 1 && patches <= MAX_PATCHES,
                "channels and idle patches must come to between 1 and " + MAX_PATCHES);
        return (int) patches;
    }

    private static String describe(GatewayProcess gateway, int patches) throws IOException {
        Scrape start = gateway.scrape();
        double youngBytes = start.sum("jvm_memory_used_bytes", "Eden Space");
        double heldBytes = start.sum("jvm_memory_used_bytes", "area=\"heap\"") - youngBytes;
        return "A gateway of " + patches + (patches == 1 ? " patch" : " patches") + " was ready in "
                + Figures.fixed((double) gateway.startTime().toMillis() / 1e3, 1) + " s, holding "
                + Figures.fixed(heldBytes / 1e6, 1) + " MB of heap";
    }

    private void publish(List<String> summary, List<Result> runs) {
        PrintWriter out = spec.commandLine().getOut();
        summary.forEach(out::println);
        out.println();
        Sheet.print(runs, out);
        out.flush();
        if (report != null) {
            try {
                Files.writeString(report, HtmlReport.page(summary, runs));
            } catch (IOException e) {
                throw CommandException.failure(
                        "cannot write " + report + "; give --report a place that you may write to");
            }
        }
    }
}
