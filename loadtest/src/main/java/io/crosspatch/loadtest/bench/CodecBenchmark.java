package io.crosspatch.loadtest.bench;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Any {@link Job} under JMH, each in a JVM of its own. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class CodecBenchmark {
    record Score(double micros, double deviationMicros, double allocatedBytes) {}

    @Param("tetra encode")
    public String job;

    private LongSupplier work;

    @Setup
    public void prepare() {
        Job chosen = Job.all().stream()
                .filter(each -> each.name().equals(job))
                .findFirst()
                .orElseThrow();
        chosen.format().codec().accelerate();
        work = chosen.work();
    }

    @Benchmark
    public long block() {
        return work.getAsLong();
    }

    static Score measure(Job job, boolean thorough) throws RunnerException {
        // Vocoders are much more code for the compiler to get through.
        boolean large = job.format().codec().bytesPerSample() == 0
                && (job.step() == Job.Step.ENCODE || job.step() == Job.Step.TANDEM_ENCODE);
        RunResult result = new Runner(new OptionsBuilder()
                        .include(Pattern.quote(CodecBenchmark.class.getName()))
                        .param("job", job.name())
                        .forks(thorough ? 3 : 1)
                        .warmupIterations(thorough ? 5 : large ? 12 : 4)
                        .warmupTime(TimeValue.milliseconds(thorough ? 1000 : 250))
                        .measurementIterations(thorough ? 5 : 4)
                        .measurementTime(TimeValue.milliseconds(thorough ? 1000 : 200))
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle();
        return new Score(
                result.getPrimaryResult().getScore(),
                result.getPrimaryResult().getStatistics().getStandardDeviation(),
                Optional.ofNullable(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                        .map(bytes -> bytes.getScore())
                        .orElse(Double.NaN));
    }
}
