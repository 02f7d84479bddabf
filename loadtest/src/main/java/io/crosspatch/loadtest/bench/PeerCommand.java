package io.crosspatch.loadtest.bench;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Transcoder;
import io.crosspatch.gateway.cli.Values;
import io.crosspatch.loadtest.rig.Figures;
import io.crosspatch.loadtest.rig.FormatName;
import io.crosspatch.loadtest.rig.Scratch;
import io.crosspatch.loadtest.rig.Speech;
import io.crosspatch.rtp.RtpClock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code crosspatch bench peer}. */
@Command(name = "peer", description = "Times a conversion side by side with another program, and compares the outputs.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PeerCommand implements Callable<Integer> {
    private static final Duration LONGEST = Duration.ofHours(1);

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "FROM", converter = FormatName.class, description = "The input's format.")
    private Format from;

    @Parameters(index = "1", paramLabel = "TO", converter = FormatName.class, description = "The output's format.")
    private Format to;

    @Parameters(index = "2", paramLabel = "COMMAND", description = "The peer, as in 'encoder {in} {out}'.")
    private String command;

    @Option(names = "--speech", paramLabel = "FILE", description = "The speech, in any format (default: the demo's).")
    private @Nullable Path speech;

    @Option(
            names = "--length",
            paramLabel = "TIME",
            converter = Values.Time.class,
            description = "The speech is repeated to this length (default: 120s).")
    private Duration length = Duration.ofMinutes(2);

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "The turns that each side takes; its best counts (default: 7).")
    private int rounds = 7;

    @Option(
            names = "--warm-up",
            paramLabel = "TIME",
            converter = Values.Time.class,
            description = "Processor time for our side before the first round (default: 3s).")
    private Duration warmUp = Duration.ofSeconds(3);

    private final ByteArrayOutputStream ourOutput = new ByteArrayOutputStream();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Values.require(rounds >= 1 && rounds <= 1000, "--rounds must be from 1 to 1000");
        Values.require(length.toSeconds() >= 1 && length.compareTo(LONGEST) <= 0, "--length must be from 1s to 3600s");
        Program peer = Program.converter(command);
        List<byte[]> blocks = repeatedSpeech();
        from.codec().accelerate();
        to.codec().accelerate();
        byte[] input = Speech.join(blocks);
        double ours = Double.MAX_VALUE;
        double theirs = Double.MAX_VALUE;
        double startUp = Double.MAX_VALUE;
        try (Scratch scratch = new Scratch()) {
            Path whole = Program.write(blocks, from, "whole", scratch);
            Path least = Program.write(blocks.subList(0, leastBlocks()), from, "least", scratch);
            Path output = scratch.file("out." + to.name());
            peer.convert(least, output, scratch);
            for (double spent = 0; spent < (double) warmUp.toMillis() / 1e3; ) {
                spent += convertOurselves(input);
            }
            for (int round = 0; round < rounds; round++) {
                startUp = Math.min(startUp, peer.convert(least, output, scratch).cpuSeconds());
                theirs = Math.min(theirs, peer.convert(whole, output, scratch).cpuSeconds());
                ours = Math.min(ours, convertOurselves(input));
            }
            report(
                    ours / blocks.size(),
                    (theirs - startUp) / (blocks.size() - leastBlocks()),
                    startUp,
                    Files.readAllBytes(output));
        }
        return 0;
    }

    /** The least speech that is whole blocks on both sides. */
    private int leastBlocks() {
        int blocks = 1;
        while (blocks * Speech.blockSamples(from) % Speech.blockSamples(to) != 0) {
            blocks++;
        }
        return blocks;
    }

    private List<byte[]> repeatedSpeech() {
        List<byte[]> once = Speech.blocks(speech, from);
        int count = (int) (RtpClock.samples(length.toNanos()) / Speech.blockSamples(from));
        return IntStream.range(0, count - count % leastBlocks())
                .mapToObj(i -> once.get(i % once.size()))
                .toList();
    }

    private double convertOurselves(byte[] input) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        ourOutput.reset();
        ourOutput.writeBytes(to.fileHeader());
        long began = threads.getCurrentThreadCpuTime();
        Transcoder transcoder = new Transcoder(from, to, ourOutput::write);
        transcoder.write(input, 0, input.length);
        transcoder.finish();
        return (double) (threads.getCurrentThreadCpuTime() - began) / 1e9;
    }

    private void report(double oursPerBlock, double theirsPerBlock, double startUpSeconds, byte[] theirOutput) {
        int samples = Math.max(Speech.blockSamples(from), Speech.blockSamples(to));
        double toMicros = 1e6 * samples / Speech.blockSamples(from);
        int difference = Arrays.mismatch(ourOutput.toByteArray(), theirOutput);
        PrintWriter out = spec.commandLine().getOut();
        out.println(from.name() + " to " + to.name() + ", CPU time for each " + samples / RtpClock.SAMPLES_PER_MILLI
                + " ms; " + Figures.machine());
        out.println("  Crosspatch  " + Figures.fixed(oursPerBlock * toMicros, 2) + " us");
        if (theirsPerBlock > 0) {
            out.println("  Peer        " + Figures.fixed(theirsPerBlock * toMicros, 2) + " us, without "
                    + Figures.fixed(1e3 * startUpSeconds, 0) + " ms of start-up");
            out.println("  Ratio       " + Figures.fixed(theirsPerBlock / oursPerBlock, 2) + " times the peer's speed");
        } else {
            out.println("  Peer        too quick to time; give a longer --length");
        }
        out.println("  Outputs     " + (difference < 0 ? "identical" : "differ from byte " + difference));
        out.flush();
    }
}
