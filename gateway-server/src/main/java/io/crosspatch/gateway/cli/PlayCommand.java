package io.crosspatch.gateway.cli;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.gateway.file.InputFile;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.stream.Faults;
import io.crosspatch.gateway.stream.Player;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code crosspatch play}. */
@Command(
        name = "play",
        description = "Sends a file to an rtp leg as a transmission, in real time.",
        footer = "%nExample:%n  crosspatch play speech.wav 127.0.0.1:40000 --codec imbe-fec --loss 5%%")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class PlayCommand implements Subcommand {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "FILE", description = "Any file that convert reads, or - for standard input.")
    private Path file;

    @Parameters(
            index = "1",
            paramLabel = "HOST:PORT",
            converter = Values.Address.class,
            description = "The leg's 'listen' address.")
    private InetSocketAddress target;

    @Mixin
    private RtpOptions rtp = new RtpOptions();

    @Option(
            names = "--ptime",
            paramLabel = "TIME",
            converter = Values.Time.class,
            description = "The speech in each packet: by default 60ms for TETRA, and otherwise 20ms.")
    private @Nullable Duration packetTime;

    @Option(
            names = "--pause",
            paramLabel = "TIME",
            converter = Values.Time.class,
            description = "The time between a file's transmissions (default: 1s).")
    private Duration pause = Duration.ofSeconds(1);

    @Option(
            names = "--source",
            paramLabel = "HOST:PORT",
            converter = Values.Address.class,
            description = "Where to send from; port 0 is any.")
    private @Nullable InetSocketAddress source;

    @Mixin
    private FormatOptions.Input from = new FormatOptions.Input();

    @Mixin
    private FormatOptions options = new FormatOptions();

    @ArgGroup(validate = false, heading = "%nFaults:%n")
    private FaultOptions faultOptions = new FaultOptions();

    @Override
    public Integer call() {
        Values.require(target.getPort() != 0, "nothing can be sent to port 0; give the leg's 'listen' address");
        Faults faults = faultOptions.faults();
        try (InputFile input = InputFile.open(file, from.choice(options))) {
            RtpFormat format = wireFormat(input.format());
            Player.Report report = new Player(format, faults, source, target).play(input, pause);
            spec.commandLine().getOut().println(summary(format, report));
            input.warnings().forEach(warning -> Main.warn(spec, warning));
            if (report.refused()) {
                Main.warn(spec, "nothing was listening on " + HostPort.of(target));
            }
            return 0;
        } catch (IOException e) {
            throw CommandException.failure("cannot send to " + HostPort.of(target)
                    + (source == null ? "" : " from " + HostPort.of(source)) + ": " + e.getMessage());
        } catch (IllegalStateException missingCodec) {
            throw CommandException.failure(String.valueOf(missingCodec.getMessage()));
        }
    }

    private RtpFormat wireFormat(Format ofFile) {
        RtpFormat format = rtp.format(ofFile, options);
        try {
            return packetTime == null ? format : format.withPacketTime(packetTime);
        } catch (IllegalArgumentException e) {
            throw CommandException.usage("--ptime " + e.getMessage());
        }
    }

    private String summary(RtpFormat format, Player.Report report) {
        return "Played " + Words.count(report.transmissions(), "transmission") + " to " + HostPort.of(target) + ": "
                + Words.seconds((double) report.samples() / Codec.SAMPLE_RATE) + " of "
                + format.format().name() + " in " + Words.count(report.packets(), "packet")
                + (report.lostPackets() == 0 ? "" : ", " + report.lostPackets() + " of them lost")
                + (report.flippedBits() == 0 ? "" : ", with " + Words.count(report.flippedBits(), "bit error"));
    }
}
