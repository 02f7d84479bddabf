package io.crosspatch.gateway.cli;

import io.crosspatch.gateway.stream.Faults;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The flags that make a channel and a network bad. */
final class FaultOptions {
    private static final Duration LONGEST_DELAY = Duration.ofSeconds(10);

    @Option(
            names = "--bit-errors",
            paramLabel = "SHARE",
            converter = Values.Share.class,
            description = "Flips this share of the frames' bits, as in 2%% or 0.02.")
    private double bitErrors;

    @Option(
            names = "--loss",
            paramLabel = "SHARE",
            converter = Values.Share.class,
            description = "Loses this share of the packets.")
    private double loss;

    @Option(names = "--loss-run", paramLabel = "N", description = "Loses them N in a row (default: 1).")
    private int lossRun = 1;

    @Option(
            names = "--duplicates",
            paramLabel = "SHARE",
            converter = Values.Share.class,
            description = "Sends this share of the packets twice.")
    private double duplicates;

    @Option(
            names = "--swaps",
            paramLabel = "SHARE",
            converter = Values.Share.class,
            description = "Swaps this share of the pairs of neighbours.")
    private double swaps;

    @Option(
            names = "--jitter",
            paramLabel = "TIME",
            converter = Values.Time.class,
            description = "Delays each packet by up to this much, as in 40ms.")
    private Duration jitter = Duration.ZERO;

    @Option(
            names = "--burst",
            paramLabel = "TIME",
            converter = Values.Time.class,
            description = "Gathers packets for this long, then sends them at once.")
    private Duration burst = Duration.ZERO;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same faults (default: 1).")
    private long seed = 1;

    Faults faults() {
        Values.require(lossRun > 0, "--loss-run must be at least 1");
        Values.require(jitter.compareTo(LONGEST_DELAY) <= 0, "--jitter can be at most 10s");
        Values.require(burst.compareTo(LONGEST_DELAY) <= 0, "--burst can be at most 10s");
        return new Faults(bitErrors, loss, lossRun, duplicates, swaps, jitter, burst, seed);
    }
}
