package io.crosspatch.loadtest.load;

import java.io.PrintWriter;

/** One line that rewrites itself on a terminal; elsewhere, a line every ten seconds. */
final class ProgressLine {
    private static final int COLUMNS = 78;
    private static final int BAR_COLUMNS = 20;
    private static final int LOG_SECONDS = 10;

    private final PrintWriter err;
    private final boolean terminal;

    ProgressLine(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    void show(String state) {
        if (terminal) {
            err.append('\r')
                    .append(state)
                    .append(" ".repeat(Math.max(0, COLUMNS - state.length())))
                    .append('\r')
                    .flush();
        }
    }

    /** It is called between packets, so it avoids {@code +} on strings, whose first use takes tens of milliseconds. */
    @SuppressWarnings("UnnecessaryStringBuilder")
    void show(int channels, long seconds, long totalSeconds, Result.Second last) {
        int filled = (int) (BAR_COLUMNS * seconds / totalSeconds);
        String state = new StringBuilder()
                .append(channels)
                .append(" channels [")
                .append("=".repeat(filled))
                .append(" ".repeat(BAR_COLUMNS - filled))
                .append("] ")
                .append(seconds)
                .append('/')
                .append(totalSeconds)
                .append(" s, CPU ")
                .append(Math.round(100 * last.cores()))
                .append("%, 99% within ")
                .append((long) Math.ceil(last.late99Millis()))
                .append(" ms")
                .toString();
        if (terminal) {
            show(state);
        } else if (seconds % LOG_SECONDS == 0) {
            err.println(state);
            err.flush();
        }
    }

    void clear() {
        show("");
    }
}
