package io.crosspatch.gateway.cli;

import io.crosspatch.gateway.file.ByteSource;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how much of a file has been read, once the work has proved long and if standard error is a terminal. */
public final class Progress implements ByteSource.Watcher, AutoCloseable {
    private static final Duration QUIET_TIME = Duration.ofMillis(700);
    private static final int COLUMNS = 72;
    private static final int KILOBYTE = 1000;

    private final boolean wanted = errorsGoToTerminal();
    private final long startNanos = System.nanoTime();
    private long passStartNanos = startNanos;
    private int pass = 1;
    private long lastPosition;
    private @Nullable ProgressBar bar;

    Progress() {}

    @Override
    public void reached(long position, long size) {
        long now = System.nanoTime();
        if (position < lastPosition) {
            close();
            pass++;
            passStartNanos = now;
        }
        lastPosition = position;
        if (bar == null && wanted && now - startNanos > QUIET_TIME.toNanos()) {
            // The library's own console writer would start a terminal library, just to learn the width.
            bar = new ProgressBarBuilder()
                    .setTaskName(pass == 1 ? "" : "Pass " + pass)
                    .setInitialMax(size)
                    .startsFrom(position, Duration.ofNanos(now - passStartNanos))
                    .setUnit(" kB", KILOBYTE)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setConsumer(new DelegatingProgressBarConsumer(line -> System.err.print("\r" + line), COLUMNS))
                    .build();
        }
        if (bar != null) {
            bar.stepTo(position);
        }
    }

    /** Wipes the bar, so that an error is still one line. */
    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            bar = null;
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
