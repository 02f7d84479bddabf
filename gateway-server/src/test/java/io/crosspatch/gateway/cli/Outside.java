package io.crosspatch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.testing.Programs;
import io.crosspatch.gateway.testing.Live;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One run of a program that we did not write, or of the launcher, in a folder. */
final class Outside implements AutoCloseable {
    private final Path out;
    private final Path err;
    private final Process process;

    /** The command line is split at its spaces. */
    Outside(Path folder, String commandLine) throws IOException {
        List<String> words = new ArrayList<>(List.of(commandLine.split(" ", -1)));
        boolean isOurs = words.get(0).equals("crosspatch");
        words.set(
                0,
                isOurs
                        ? Path.of("src/dist/bin/crosspatch").toAbsolutePath().toString()
                        : Programs.require(words.get(0)));
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
        // The launcher appends "/*", so the class path of the tests stands before a folder with no jars.
        builder.environment().put("CROSSPATCH_LIB", System.getProperty("java.class.path") + ":" + folder);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    }

    /** Runs a program that must succeed, and returns its output. */
    static String run(Path folder, String commandLine) throws IOException {
        try (Outside program = new Outside(folder, commandLine)) {
            return program.output();
        }
    }

    /** Waits until it has printed this, and returns all that it has printed. */
    String await(String text) {
        Live.await("it prints " + text, () -> (read(out) + read(err)).contains(text) || !process.isAlive());
        String printed = read(out) + read(err);
        assertThat(printed).contains(text);
        return printed;
    }

    void terminate() {
        process.destroy();
    }

    /** Waits for it to succeed. */
    String output() {
        Live.await("it ends", () -> !process.isAlive());
        assertThat(process.exitValue()).as(read(err)).isZero();
        return read(out);
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
