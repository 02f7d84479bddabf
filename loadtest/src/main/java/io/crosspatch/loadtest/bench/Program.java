package io.crosspatch.loadtest.bench;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.cli.CommandException;
import io.crosspatch.gateway.cli.Values;
import io.crosspatch.loadtest.rig.Scratch;
import io.crosspatch.loadtest.rig.Speech;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A shell command that the user gave, in which two placeholders stand for files. */
final class Program {
    /** @param cpuSeconds user and system time, to the millisecond */
    record Finished(String output, double cpuSeconds) {}

    private static final int PATIENCE_MINUTES = 10;
    private static final int MAX_OUTPUT_BYTES = 1 << 16;

    private final String command;
    private final String script;

    Program(String command, String first, String second) {
        Values.require(
                command.contains(first) && command.contains(second),
                "'" + command + "' must have " + first + " and " + second + " where its files go");
        this.command = command;
        // The names reach the shell as arguments, so that nothing in them is taken for syntax.
        script = "TIMEFORMAT='%3U %3S'; { time { (\n"
                + command.replace(first, "\"$1\"").replace(second, "\"$2\"") + "\n) 2>\"$3\"; }; } 2>\"$4\"";
    }

    /** A command that converts the file {@code {in}} to the file {@code {out}}. */
    static Program converter(String command) {
        return new Program(command, "{in}", "{out}");
    }

    Finished run(Path first, Path second, Scratch scratch) throws IOException, InterruptedException {
        Path output = scratch.file("output");
        Path errors = Files.writeString(scratch.file("errors"), "");
        Path times = scratch.file("times");
        Process process = new ProcessBuilder(
                        "bash",
                        "-c",
                        script,
                        "bash",
                        first.toString(),
                        second.toString(),
                        errors.toString(),
                        times.toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        process.getOutputStream().close();
        if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            throw CommandException.failure("'" + command + "' did not end in " + PATIENCE_MINUTES + " minutes");
        }
        if (process.exitValue() != 0) {
            String why = (tail(output) + "\n" + tail(errors))
                    .strip()
                    .lines()
                    .reduce((before, last) -> last)
                    .orElse("no message");
            throw CommandException.failure("'" + command + "' failed with status " + process.exitValue() + ": " + why);
        }
        return new Finished(
                tail(output),
                Stream.of(tail(times).strip().replace(',', '.').split(" "))
                        .mapToDouble(Double::parseDouble)
                        .sum());
    }

    /** Runs a converter, whose output file must then exist. */
    Finished convert(Path in, Path out, Scratch scratch) throws IOException, InterruptedException {
        Files.deleteIfExists(out);
        Finished finished = run(in, out, scratch);
        if (!Files.exists(out)) {
            throw CommandException.failure("'" + command + "' wrote no file at {out}");
        }
        return finished;
    }

    /** Writes blocks as a file named after their format. */
    static Path write(List<byte[]> blocks, Format format, String stem, Scratch scratch) throws IOException {
        return Files.write(
                scratch.file(stem + "." + format.name()),
                Speech.join(List.of(format.fileHeader(), Speech.join(blocks))));
    }

    private static String tail(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - MAX_OUTPUT_BYTES));
            return new String(in.readNBytes(MAX_OUTPUT_BYTES), StandardCharsets.UTF_8);
        }
    }
}
