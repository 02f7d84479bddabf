package io.crosspatch.gateway.leg.sip.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.testing.Programs;
import io.crosspatch.gateway.testing.Live;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** An outside program, run in a folder of its own with its output in a file. */
public final class Program implements AutoCloseable {
    private final Path log;
    private final Process process;

    public Program(Path folder, String name, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(Programs.require(name)));
        command.addAll(arguments);
        log = Files.createTempFile(folder, name, ".log");
        process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    public String output() {
        try {
            return Files.readString(log, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void awaitOutput(String text) {
        Live.await("the program says '" + text + "'", () -> !process.isAlive() || output().contains(text));
        assertThat(output()).contains(text);
    }

    public void awaitSuccess() throws InterruptedException {
        assertThat(process.waitFor(90, TimeUnit.SECONDS)).as(this::output).isTrue();
        assertThat(process.exitValue()).as(this::output).isZero();
    }

    @Override
    public void close() {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroy();
        process.onExit().completeOnTimeout(process, 5, TimeUnit.SECONDS).join();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }
}
