package io.crosspatch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.testing.Live;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One run of {@code crosspatch} within the test's process, on a thread of its own. */
final class Invocation {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final CompletableFuture<Integer> exitCode;

    /** Starts it. Each argument that is text is split at its spaces. */
    Invocation(Object... arguments) {
        String[] words = Stream.of(arguments)
                .flatMap(each ->
                        each instanceof String text ? Stream.of(text.split(" ", -1)) : Stream.of(each.toString()))
                .filter(word -> !word.isEmpty())
                .toArray(String[]::new);
        exitCode = CompletableFuture.supplyAsync(
                        () -> Main.commandLine(words)
                                .setOut(new PrintWriter(out, true))
                                .setErr(new PrintWriter(err, true))
                                .execute(words),
                        task -> new Thread(task).start())
                .orTimeout(90, TimeUnit.SECONDS);
    }

    /** Starts {@code record} on a port of loopback, and waits until it listens. */
    static Invocation recording(int port, Object file, String flags) {
        Invocation record = new Invocation("record", port, file, flags);
        Live.await("record listens", () -> record.err.toString().contains("Listening") || record.exitCode.isDone());
        return record;
    }

    int exitCode() {
        return exitCode.join();
    }

    /** Waits for it to succeed, and returns its output. */
    String output() {
        assertThat(exitCode()).as(err::toString).isZero();
        return out.toString();
    }

    String errors() {
        exitCode.join();
        return err.toString();
    }
}
