package io.crosspatch.gateway.cli;

import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.capture.Capture;
import io.crosspatch.gateway.capture.CapturedStream;
import io.crosspatch.gateway.file.ByteSource;
import io.crosspatch.gateway.file.FormatChoice;
import io.crosspatch.gateway.file.InputFile;
import io.crosspatch.gateway.file.InputKinds;
import io.crosspatch.gateway.file.Tally;
import io.crosspatch.gateway.file.Transmission;
import io.crosspatch.gateway.patch.Marks;
import io.crosspatch.gateway.stream.Heard;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code crosspatch inspect}. */
@Command(
        name = "inspect",
        description = "Lists the streams and transmissions in a capture or any other input file.",
        footer = "%nExample:%n  crosspatch inspect site.pcap")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class InspectCommand implements Subcommand {
    private static final String SUSPECT = "encrypted?";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "Any file that convert reads.")
    private Path file;

    @Mixin
    private FormatOptions.Input from = new FormatOptions.Input();

    @Mixin
    private FormatOptions options = new FormatOptions();

    @Override
    public Integer call() {
        FormatChoice choice = from.choice(options);
        Values.require(choice.selection().transmission() == null, "inspect lists all; leave --transmission out");
        // Held back until the progress bar has been wiped.
        StringWriter report = new StringWriter();
        try (Progress progress = new Progress();
                ByteSource source = ByteSource.open(file).watchedBy(progress)) {
            PrintWriter out = new PrintWriter(report);
            if (InputKinds.of(source, choice).hasStreams()) {
                print(Capture.survey(source, choice), choice.selection().stream(), out);
            } else {
                print(InputFile.open(source, choice), out);
            }
        }
        spec.commandLine().getOut().print(report);
        spec.commandLine().getOut().flush();
        return 0;
    }

    private void print(InputFile input, PrintWriter out) {
        options.requireTakenBy(input.format());
        Table table = newTable();
        Frame frame = new Frame(input.format().codec());
        int count = 0;
        while (input.hasNext()) {
            Transmission transmission = input.next();
            Tally tally = new Tally();
            while (transmission.read(frame)) {
                tally.count(input.format().codec(), frame);
            }
            if (++count <= Capture.MAX_LISTED_TRANSMISSIONS) {
                String talker = transmission.talker().orElse("");
                String marks = tally.looksEncrypted(input.format()) ? SUSPECT : "";
                addRow(table, count, "", tally, talker, transmission.talkgroup().orElse(""), marks);
            }
        }
        out.println(Words.printable(file + ": " + input.format().name()));
        input.warnings().forEach(warning -> out.println("Note: " + Words.printable(warning)));
        table.print(out);
        printUnlisted(count - Capture.MAX_LISTED_TRANSMISSIONS, out);
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".wav")) {
            suggest("", "", out);
        }
    }

    private void print(Capture capture, @Nullable Integer only, PrintWriter out) {
        List<CapturedStream> streams = capture.streams();
        Values.require(only == null || (only >= 1 && only <= streams.size()), file + " has no stream " + only);
        out.println(Words.printable(file.toString()) + ": " + Words.count(capture.packets(), "packet") + " in "
                + Words.seconds(capture.seconds()) + ", " + Words.count(streams.size(), "stream"));
        capture.notes().forEach(note -> out.println("Note: " + note));
        if (streams.isEmpty()) {
            out.println("It has no speech in a UDP protocol that Crosspatch reads.");
        }
        int[] numbers = only == null ? IntStream.rangeClosed(1, streams.size()).toArray() : new int[] {only};
        for (int number : numbers) {
            print(streams.get(number - 1), number, out);
        }
        IntStream.of(numbers)
                .filter(number -> streams.get(number - 1).hasClearSpeech())
                .findFirst()
                .ifPresent(number -> suggest("-" + number, " --stream " + number, out));
    }

    private static void print(CapturedStream stream, int number, PrintWriter out) {
        out.println();
        out.println("Stream " + number + ": " + stream.protocol() + " from " + stream.from() + " to " + stream.to()
                + ", " + Words.count(stream.packets(), "packet") + ", " + stream.description());
        Table table = newTable();
        int listed = 0;
        for (Heard heard : stream.listed()) {
            String suspicion = stream.looksEncrypted(heard) ? SUSPECT : "";
            String marks = (heard.emergency() ? "emergency " : "") + (heard.encrypted() ? "encrypted" : suspicion);
            String talker = (id(heard.talker()) + " " + heard.alias()).strip();
            String start = Words.seconds((double) heard.startNanos() / 1e9);
            addRow(table, ++listed, start, heard.tally(), talker, id(heard.talkgroup()), marks);
        }
        if (listed > 0) {
            table.print(out);
        }
        printUnlisted(stream.transmissions() - listed, out);
    }

    private static void printUnlisted(int count, PrintWriter out) {
        if (count > 0) {
            out.println("  " + Words.count(count, "transmission") + " not listed");
        }
    }

    private static Table newTable() {
        return new Table(
                ">#",
                ">Start",
                ">Length",
                "Talker",
                "Talkgroup",
                ">Frames",
                ">Lost",
                ">Damaged",
                ">Bit errors",
                "Marks");
    }

    private static void addRow(
            Table table, int number, String start, Tally tally, String talker, String talkgroup, String marks) {
        if (tally.frames() == 0) {
            // A reader passes no frame of a transmission that is encrypted from its start.
            table.add(number, start, "", talker, talkgroup, "", "", "", "", marks);
            return;
        }
        table.add(
                number,
                start,
                Words.seconds(tally.seconds()),
                talker,
                talkgroup,
                tally.frames(),
                tally.lostFrames(),
                tally.damagedFrames(),
                tally.correctedBits(),
                marks);
    }

    private static String id(int id) {
        return id == Marks.UNKNOWN ? "" : Integer.toUnsignedString(id);
    }

    /** Prints the command that makes a WAV file, with the flags that this one was given. */
    private void suggest(String suffix, String streamFlag, PrintWriter out) {
        List<String> words = new ArrayList<>();
        words.add(file.toString());
        words.add(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + suffix + ".wav");
        for (OptionSpec flag :
                new LinkedHashSet<>(spec.commandLine().getParseResult().matchedOptions())) {
            if (!flag.longestName().equals("--stream")) {
                flag.originalStringValues().forEach(value -> words.addAll(List.of(flag.longestName(), value)));
            }
        }
        if (!file.equals(InputFile.PIPE)) {
            out.println();
            out.println("To hear it: crosspatch convert "
                    + words.stream().map(Words::forShell).collect(Collectors.joining(" ")) + streamFlag);
        }
    }
}
