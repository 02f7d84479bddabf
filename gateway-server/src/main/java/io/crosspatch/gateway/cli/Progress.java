package io.crosspatch.gateway.cli;

import io.crosspatch.gateway.file.InputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how much of a file has been read, once the work has proved long and if standard error is a terminal. */
public final class Progress implements AutoCloseable {
    private static final Duration QUIET_TIME = Duration.ofMillis(700);
    private static final int COLUMNS = 72;
    private static final int KILOBYTE = 1000;

    private final InputFile input;
    private final boolean wanted;
    private final long startNanos = System.nanoTime();
    private @Nullable ProgressBar bar;

    Progress(InputFile input) {
        this.input = input;
        wanted = input.sizeBytes().isPresent() && errorsGoToTerminal();
    }

    void update() {
        if (bar == null && wanted && System.nanoTime() - startNanos > QUIET_TIME.toNanos()) {
            // The library's own console writer would start a terminal library, just to learn the width.
            bar = new ProgressBarBuilder()
                    .setInitialMax(input.sizeBytes().orElseThrow())
                    .startsFrom(input.positionBytes(), Duration.ofNanos(System.nanoTime() - startNanos))
                    .setUnit(" kB", KILOBYTE)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new DelegatingProgressBarConsumer(line -> System.err.print("\r" + line), COLUMNS))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(input.positionBytes());
        }
    }

    /** Wipes the bar, so that an error is still one line. */
    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            System.err.print("\r" + " ".repeat(COLUMNS) + "\r");
        }
    }

    /** The JDK only tells whether input and output are both terminals, so Linux is asked directly. */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean errorsGoToTerminal() {
        try {
            String device = Path.of("/proc/self/fd/2").toRealPath().toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException e) {
            return !Path.of("/proc/self").toFile().exists() && System.console() != null;
        }
    }
}
