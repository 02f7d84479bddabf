package io.crosspatch.gateway.cli;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.file.InputFile;
import io.crosspatch.gateway.file.OutputFile;
import io.crosspatch.gateway.file.Tally;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.stream.Recorder;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code crosspatch record}. */
@Command(
        name = "record",
        description = {
            "Saves what an rtp leg sends.",
            "It stops after one transmission, unless a flag says otherwise. Ctrl-C keeps what has come."
        },
        footer = "%nExample:%n  crosspatch record 127.0.0.1:40102 heard.wav --codec tetra")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class RecordCommand implements Subcommand {
    private static final Duration SHORTEST_END_TIMEOUT = Duration.ofMillis(100);
    private static final Duration LONGEST_END_TIMEOUT = Duration.ofMinutes(1);

    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "HOST:PORT",
            converter = Values.Address.class,
            description = "Where to listen: the leg's 'peer' address.")
    private InetSocketAddress address;

    @Parameters(index = "1", paramLabel = "FILE", description = "The file to write, or - for standard output.")
    private Path file;

    @Mixin
    private RtpOptions rtp = new RtpOptions();

    @Option(names = "--count", paramLabel = "N", description = "Stops after N transmissions.")
    private @Nullable Long count;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            converter = Values.Time.class,
            description = "Stops after listening for this long, as in 30s.")
    private @Nullable Duration duration;

    @Option(names = "--until-stopped", description = "Goes on until Ctrl-C or SIGTERM.")
    private boolean untilStopped;

    @Option(
            names = "--end-timeout",
            paramLabel = "TIME",
            converter = Values.Time.class,
            description = "The time without packets that ends a transmission (default: 1s).")
    private Duration endTimeout = Duration.ofSeconds(1);

    @Mixin
    private FormatOptions.Output to = new FormatOptions.Output();

    @Mixin
    private FormatOptions options = new FormatOptions();

    @Override
    public Integer call() {
        RtpFormat format = wireFormat();
        checkLimits();
        PrintWriter err = spec.commandLine().getErr();
        try (OutputFile output = OutputFile.create(file, to.choice(options));
                Recorder recorder = new Recorder(format, address)) {
            output.discardOnExit();
            // Only now, so that a signal still ends the wait for a FIFO's reader.
            Recorder.Limits limits = limits(Signals.thatStop());
            HostPort bound = HostPort.of(recorder.address());
            err.println("Listening on " + bound + " for " + format.format().name());
            Recorder.Report report = recorder.record(output, limits, warning -> Main.warn(spec, warning));
            if (report.transmissions() == 0) {
                throw CommandException.failure("no speech came to " + bound + ", so nothing was saved; check "
                        + (report.unusablePackets() > 0 ? "--codec and --payload-type" : "the leg's 'peer'"));
            }
            output.commit();
            (file.equals(InputFile.PIPE) ? err : spec.commandLine().getOut()).println(summary(format, report));
            return 0;
        } catch (IOException e) {
            throw CommandException.failure("cannot listen on " + HostPort.of(address) + ": " + e.getMessage());
        } catch (IllegalStateException missingCodec) {
            throw CommandException.failure(String.valueOf(missingCodec.getMessage()));
        }
    }

    private RtpFormat wireFormat() {
        Format ofFile = OutputFile.formatOf(file, to.choice(options));
        // Legs of every codec are recorded as WAV, so that says nothing about this one.
        Values.require(
                rtp.namesCodec() || !ofFile.name().equals("pcm"),
                "the leg's codec is needed; give --codec with one of "
                        + String.join(", ", new RtpOptions.CodecNames()));
        Values.require(!address.getAddress().isMulticastAddress(), "record joins no multicast group; use a leg");
        return rtp.format(ofFile, options);
    }

    private void checkLimits() {
        Values.require(count == null || count > 0, "--count must be at least 1; for no limit, give --until-stopped");
        Values.require(
                !untilStopped || (count == null && duration == null),
                "--until-stopped goes with neither --count nor --duration");
        Values.require(
                endTimeout.compareTo(SHORTEST_END_TIMEOUT) >= 0 && endTimeout.compareTo(LONGEST_END_TIMEOUT) <= 0,
                "--end-timeout must be from 100ms to 1m");
    }

    private Recorder.Limits limits(Signals signals) {
        long byDefault = untilStopped || duration != null ? Long.MAX_VALUE : 1;
        return new Recorder.Limits(endTimeout, count == null ? byDefault : count, duration, signals::saysStop);
    }

    private String summary(RtpFormat format, Recorder.Report report) {
        Tally tally = report.tally();
        return "Recorded " + Words.count(report.transmissions(), "transmission") + ": "
                + Words.seconds(tally.seconds()) + " of " + format.format().name() + " in "
                + Words.count(tally.frames(), "frame") + ", " + tally.lostFrames() + " lost, "
                + tally.damagedFrames() + " damaged, " + Words.count(tally.correctedBits(), "bit") + " corrected";
    }
}
