package io.crosspatch.gateway.cli;

import io.crosspatch.codec.Codec;
import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.demo.Crossing;
import io.crosspatch.gateway.demo.Stage;
import io.crosspatch.gateway.demo.Traffic;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.stream.Player;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code crosspatch demo}. */
@Command(name = "demo", description = "Sends P25 speech through a real gateway, and saves what each leg hears.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class DemoCommand implements Subcommand {
    @Spec
    private CommandSpec spec;

    @Option(names = "--out", paramLabel = "DIR", description = "Where each leg's WAV file goes (default: demo-out).")
    private Path folder = Path.of("demo-out");

    @Option(names = "--stay", description = "Then goes on with the status page and more traffic, until Ctrl-C.")
    private boolean stay;

    @Option(
            names = "--http",
            paramLabel = "HOST:PORT",
            converter = Values.Address.class,
            description = "With --stay: the status page's address, by default a free port of loopback.")
    private @Nullable InetSocketAddress http;

    @Override
    public Integer call() throws ConfigException, InterruptedException {
        Values.require(stay || http == null, "--http needs --stay");
        createFolder();
        PrintWriter out = spec.commandLine().getOut();
        InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        Signals signals = stay ? Signals.thatStop() : null;
        try (Stage stage = new Stage(stay && http == null ? anyPort : http)) {
            stage.statusPage().ifPresent(url -> out.println("Status page: " + url + System.lineSeparator()));
            out.println("Sending a P25 transmission over a bad channel to a gateway on loopback...");
            Crossing crossing = Crossing.run(stage, folder);
            print(crossing, out);
            if (!crossing.silentLegs().isEmpty()) {
                throw CommandException.failure("speech did not reach " + String.join(", ", crossing.silentLegs())
                        + "; see that nothing blocks UDP on loopback, and that the machine is not overloaded");
            }
            out.println("Speech crossed to all " + crossing.listeners().size() + " legs.");
            if (signals != null) {
                keepBusy(stage, signals, out);
            }
            return 0;
        } catch (IOException e) {
            throw CommandException.failure(String.valueOf(e.getMessage()));
        }
    }

    private void createFolder() {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw CommandException.failure("cannot make the folder " + folder + "; give another with --out");
        }
        if (!Files.isWritable(folder)) {
            throw CommandException.failure("cannot write in the folder " + folder + "; give another with --out");
        }
    }

    private static void keepBusy(Stage stage, Signals signals, PrintWriter out) throws InterruptedException {
        try (Traffic unused = new Traffic(stage)) {
            out.println("Now every leg talks in turn. Watch it on the status page; Ctrl-C stops it.");
            signals.next();
        }
    }

    private static void print(Crossing crossing, PrintWriter out) {
        Player.Report sent = crossing.sent();
        LegCounters received = crossing.received();
        out.printf(
                Locale.ROOT,
                "%n  Sent      %d frames, %s at %.1f dBov%n  Channel   %d bits flipped, %d frames lost%n"
                        + "  Gateway   %d bits corrected, %d frames repeated, %d muted%n%n",
                sent.packets(),
                Words.seconds((double) sent.samples() / Codec.SAMPLE_RATE),
                crossing.sentLevelDb(),
                sent.flippedBits(),
                sent.lostPackets(),
                received.get(Count.CORRECTED_BITS),
                received.get(Count.FRAMES_REPEATED),
                received.get(Count.FRAMES_MUTED));
        Table table = new Table("Leg", "Codec", ">Heard", ">Level", ">Intelligibility", "File");
        for (Crossing.Listener leg : crossing.listeners()) {
            table.add(
                    leg.leg(),
                    leg.codec(),
                    Words.seconds(leg.seconds()),
                    String.format(Locale.ROOT, "%.1f dBov", leg.levelDb()),
                    String.format(Locale.ROOT, "%.2f", leg.intelligibility()),
                    leg.file());
        }
        table.print(out);
        out.printf("%nIntelligibility is STOI against the undamaged transmission: 1 is the same.%n");
    }
}
