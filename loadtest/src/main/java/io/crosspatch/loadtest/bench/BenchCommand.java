package io.crosspatch.loadtest.bench;

import io.crosspatch.codec.Codec;
import io.crosspatch.gateway.cli.CommandException;
import io.crosspatch.gateway.cli.Subcommand;
import io.crosspatch.gateway.cli.Table;
import io.crosspatch.gateway.cli.Values;
import io.crosspatch.loadtest.rig.Figures;
import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code crosspatch bench}. */
@Command(
        name = "bench",
        description = "Measures the codecs' speed; or with a command, a peer's speed, speech quality or delay.",
        subcommands = {PeerCommand.class, QualityCommand.class, DelayCommand.class})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class BenchCommand implements Subcommand {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--only",
            paramLabel = "PATTERN",
            description = "Runs the benchmarks whose names have this regular expression, as in 'tetra .*code' or fec.")
    private Pattern only = Pattern.compile("");

    @Option(names = "--list", description = "Names the benchmarks, and runs none.")
    private boolean list;

    @Option(names = "--thorough", description = "Takes about 30 s for each benchmark, in three JVMs, in place of 3 s.")
    private boolean thorough;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        List<Job> jobs = Job.all().stream()
                .filter(job -> only.matcher(job.name()).find())
                .toList();
        Values.require(!jobs.isEmpty(), "no benchmark matches '" + only + "'; see 'crosspatch bench --list'");
        if (list) {
            jobs.forEach(job -> out.println(job.name()));
        } else {
            Table table =
                    new Table("Benchmark", ">us a block", ">+-", ">Block, ms", ">Times real time", ">Bytes allocated");
            for (Job job : jobs) {
                spec.commandLine().getErr().println("Measuring " + job.name());
                measure(job, table);
            }
            out.println("JMH; " + Figures.machine());
            table.print(out);
        }
        out.flush();
        return 0;
    }

    private void measure(Job job, Table table) {
        try {
            CodecBenchmark.Score score = CodecBenchmark.measure(job, thorough);
            double blockMicros = 1e6 * job.samples() / Codec.SAMPLE_RATE;
            table.add(
                    job.name(),
                    Figures.fixed(score.micros(), 2),
                    Figures.fixed(score.deviationMicros(), 2),
                    Figures.fixed(blockMicros / 1e3, 0),
                    Figures.fixed(blockMicros / score.micros(), 0),
                    Figures.fixed(score.allocatedBytes(), 0));
        } catch (RunnerException e) {
            throw CommandException.failure("JMH could not run " + job.name() + ": " + e.getMessage());
        }
    }
}
