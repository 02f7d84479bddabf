package io.crosspatch.loadtest.bench;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.gateway.cli.CommandException;
import io.crosspatch.gateway.cli.Table;
import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.stream.Faults;
import io.crosspatch.loadtest.rig.Figures;
import io.crosspatch.loadtest.rig.FormatName;
import io.crosspatch.loadtest.rig.Listener;
import io.crosspatch.loadtest.rig.Rig;
import io.crosspatch.loadtest.rig.Route;
import io.crosspatch.loadtest.rig.Script;
import io.crosspatch.loadtest.rig.Speech;
import io.crosspatch.loadtest.rig.Talker;
import io.crosspatch.loadtest.rig.Traffic;
import io.crosspatch.rtp.RtpClock;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code crosspatch bench delay}. */
@Command(name = "delay", description = "Measures the delay of each pair of formats through a gateway on loopback.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DelayCommand implements Callable<Integer> {
    private static final Duration TICK = Duration.ofNanos(100_000);
    private static final Duration SPEECH = Duration.ofSeconds(6);
    /** No multiple of a packet time, so that the patches do not all want the processor at once. */
    private static final Duration STAGGER = Duration.ofNanos(20_830_000);

    private record Crossing(Route route, List<byte[]> sent, List<byte[]> heard, List<Long> delaysNanos) {}

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FORMAT",
            converter = FormatName.class,
            description = "The formats to pair (default: one for each codec).")
    private List<Format> formats = new ArrayList<>();

    @Override
    public Integer call() throws IOException, ConfigException {
        List<Format> chosen = formats.isEmpty()
                ? oneForEachCodec()
                : formats.stream().distinct().toList();
        List<Rig.Pair> pairs = chosen.stream()
                .flatMap(from -> chosen.stream().map(to -> new Rig.Pair(from, to)))
                .toList();
        Map<Format, List<byte[]>> speech =
                chosen.stream().collect(Collectors.toMap(format -> format, format -> Speech.blocks(null, format)));
        List<Crossing> crossings = new ArrayList<>();
        try (Rig rig = new Rig(pairs, null)) {
            Traffic traffic = new Traffic(rig, TICK);
            for (Route route : rig.routes()) {
                List<byte[]> sent =
                        Objects.requireNonNull(speech.get(route.from().format()));
                List<Long> delays = new ArrayList<>();
                Talker.Part part = new Talker.Part(
                        new Script(route.from(), sent), 0, STAGGER.multipliedBy(crossings.size()), SPEECH, Faults.NONE);
                Listener listener = traffic.add(crossings.size(), part, (delay, late) -> delays.add(delay));
                crossings.add(new Crossing(route, sent, listener.record(), delays));
            }
            traffic.run();
        }
        Table table =
                new Table("From", "To", ">Buffer", ">Packing", ">Processing", ">Packet to packet", ">Codec", ">Total");
        long bufferNanos = defaultBufferNanos();
        crossings.forEach(crossing -> add(crossing, bufferNanos, table));
        PrintWriter out = spec.commandLine().getOut();
        out.println("Median delay in ms; " + Figures.machine());
        table.print(out);
        out.flush();
        return 0;
    }

    private static List<Format> oneForEachCodec() {
        return Job.all().stream()
                .filter(job -> job.step() == Job.Step.ENCODE)
                .map(Job::format)
                .toList();
    }

    private static long defaultBufferNanos() throws ConfigException {
        String config = "patches: [{name: p, legs: [{name: a, protocol: rtp, codec: pcmu, listen: 1, peer: 2}]}]";
        return LegKeys.rules(GatewayConfig.parse(config).legs().get(0))
                .buffering()
                .playoutDelay()
                .toNanos();
    }

    private static void add(Crossing crossing, long bufferNanos, Table table) {
        Format from = crossing.route().from().format();
        Format to = crossing.route().to().format();
        if (crossing.heard().isEmpty()) {
            throw CommandException.failure("nothing came through from " + from.name() + " to " + to.name());
        }
        long packetToPacket = crossing.delaysNanos().stream()
                .sorted()
                .toList()
                .get(crossing.delaysNanos().size() / 2);
        long packing = packingNanos(crossing.route());
        short[] heard = Speech.samples(crossing.heard(), to);
        short[] sent = Arrays.copyOf(Speech.samples(crossing.sent(), from), heard.length);
        long codec = RtpClock.nanos(Stoi.delaySamples(sent, heard));
        table.add(
                from.name(),
                to.name(),
                millis(bufferNanos),
                millis(packing),
                millis(packetToPacket - bufferNanos - packing),
                millis(packetToPacket),
                millis(codec),
                millis(packetToPacket + codec));
    }

    /** The longest that an outgoing packet waits for the incoming one that completes it. */
    private static long packingNanos(Route route) {
        long step = RtpClock.nanos(route.from().packetSamples());
        long packet = RtpClock.nanos(route.to().packetSamples());
        return LongStream.iterate(0, start -> start == 0 || start % step != 0, start -> start + packet)
                .map(start -> (start + packet - 1) / step * step - start)
                .max()
                .orElseThrow();
    }

    private static String millis(long nanos) {
        return Figures.fixed((double) nanos / 1e6, 1);
    }
}
