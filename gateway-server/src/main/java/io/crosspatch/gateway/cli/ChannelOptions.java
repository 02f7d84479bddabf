package io.crosspatch.gateway.cli;

import io.crosspatch.gateway.stream.Faults;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The faults that both {@code play} and {@code load} can give to what they send. */
public class ChannelOptions {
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

    @Option(
            names = "--jitter",
            paramLabel = "TIME",
            converter = Values.Time.class,
            description = "Delays each packet by up to this much, as in 40ms.")
    private Duration jitter = Duration.ZERO;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same faults (default: 1).")
    private long seed = 1;

    public final Faults channelFaults(Duration mostJitter) {
        Values.require(jitter.compareTo(mostJitter) <= 0, "--jitter can be at most " + mostJitter.toSeconds() + "s");
        return Faults.radio(bitErrors, loss, seed).withJitter(jitter);
    }
}
