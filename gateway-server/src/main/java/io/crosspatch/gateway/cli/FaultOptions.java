package io.crosspatch.gateway.cli;

import io.crosspatch.gateway.stream.Faults;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The faults that {@code play} can give: those of a channel, and those of a network that reorders and bunches. */
final class FaultOptions extends ChannelOptions {
    private static final Duration LONGEST_DELAY = Duration.ofSeconds(10);

    @Option(names = "--loss-run", paramLabel = "N", description = "Loses packets N in a row (default: 1).")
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
            names = "--burst",
            paramLabel = "TIME",
            converter = Values.Time.class,
            description = "Gathers packets for this long, then sends them at once.")
    private Duration burst = Duration.ZERO;

    Faults faults() {
        Values.require(lossRun > 0, "--loss-run must be at least 1");

        Values.require(burst.compareTo(LONGEST_DELAY) <= 0, "--burst can be at most 10s");
        Faults channel = channelFaults(LONGEST_DELAY);
        return new Faults(
                channel.bitErrors(),
                channel.loss(),
                lossRun,
                duplicates,
                swaps,
                channel.jitter(),
                burst,
                channel.seed());
    }
}
