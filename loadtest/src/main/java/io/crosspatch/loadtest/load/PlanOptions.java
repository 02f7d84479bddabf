package io.crosspatch.loadtest.load;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.cli.ChannelOptions;
import io.crosspatch.gateway.cli.Values;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.gateway.stream.Faults;
import io.crosspatch.loadtest.rig.Script;
import io.crosspatch.loadtest.rig.Speech;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what each channel sends, and for how long. */
final class PlanOptions extends ChannelOptions {
    private static final Duration LONGEST_RUN = Duration.ofMinutes(55);
    private static final Duration LONGEST_LEAD = Duration.ofMinutes(1);
    private static final Duration MOST_JITTER = Duration.ofSeconds(1);

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            converter = Values.Time.class,
            description = "The measured part of each run, from 1s to 55 minutes (default: 10s).")
    private Duration duration = Duration.ofSeconds(10);

    @Option(
            names = "--ramp",
            paramLabel = "TIME",
            converter = Values.Time.class,
            description = "Channels key up at random over this time; 0s is all at once (default: 1200ms).")
    private Duration ramp = Duration.ofMillis(1200);

    @Option(
            names = "--settle",
            paramLabel = "TIME",
            converter = Values.Time.class,
            description = "The wait from the last key-up until timing starts (default: 3s).")
    private Duration settle = Duration.ofSeconds(3);

    @Option(
            names = "--late",
            paramLabel = "TIME",
            converter = Values.Time.class,
            description =
                    "A run holds if nothing is refused or lost, and 99%% of packets are no later than this (default: 20ms).")
    private Duration late = Duration.ofMillis(20);

    @Option(
            names = "--speech",
            paramLabel = "FILE",
            description = "What is said, in any format (default: the demo's speech).")
    private @Nullable Path speech;

    Plan plan(Format format) {
        Values.require(
                duration.toSeconds() >= 1 && duration.compareTo(LONGEST_RUN) <= 0,
                "--duration must be from 1s to " + LONGEST_RUN.toSeconds() + "s");
        Values.require(
                ramp.compareTo(LONGEST_LEAD) <= 0 && settle.compareTo(LONGEST_LEAD) <= 0,
                "--ramp and --settle can be at most 60s each");
        Faults faults = channelFaults(MOST_JITTER);
        List<byte[]> blocks = Speech.blocks(speech, format);
        Speech.damage(blocks, format, faults.bitErrors(), faults.seed());
        return new Plan(
                new Script(RtpFormat.of(format), blocks),
                faults,
                ramp,
                settle,
                Duration.ofSeconds(duration.toSeconds()),
                late);
    }
}
