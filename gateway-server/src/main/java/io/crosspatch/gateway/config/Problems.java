package io.crosspatch.gateway.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects what is wrong with one file, so that all of it is reported at once. */
public final class Problems {
    private static final int MAX_LISTED = 100;
    private static final int MAX_MESSAGE_CHARS = 400;

    private record Problem(int line, String text) {}

    private final String source;
    private final List<Problem> listed = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();
    private int count;

    public Problems(String source) {
        this.source = source;
    }

    /** Adds a problem at a line, or at none (0), and with a key, or none (empty). */
    public void add(int line, String key, String message) {
        if (count++ >= MAX_LISTED) {
            return;
        }
        String text = (key.isEmpty() ? "" : key + ": ") + message;
        if (text.length() > MAX_MESSAGE_CHARS) {
            int half = MAX_MESSAGE_CHARS / 2;
            text = text.substring(0, half) + "..." + text.substring(text.length() - half);
        }
        listed.add(new Problem(line, oneLine(source + (line > 0 ? ":" + line : "") + ": " + text)));
    }

    /** Adds a problem with one key of a section, at the section's own line if the key was not written. */
    public void add(Settings settings, Key<?> key, String message) {
        add(settings.lineOf(key), key.name(), message);
    }

    /** Runs a check that throws a message for users, and reports it against a key. */
    public void attempt(Settings settings, Key<?> key, Runnable check) {
        try {
            check.run();
        } catch (IllegalArgumentException | IllegalStateException e) {
            add(settings, key, String.valueOf(e.getMessage()));
        }
    }

    /** Notes a guess that is no problem, but that the user may want to see. */
    void remark(String text) {
        remarks.add(oneLine(text));
    }

    public List<String> remarks() {
        return List.copyOf(remarks);
    }

    private static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }

    boolean isFull() {
        return count >= MAX_LISTED;
    }

    public int count() {
        return count;
    }

    public void throwIfAny() throws ConfigException {
        if (count == 0) {
            return;
        }
        List<String> lines = new ArrayList<>();
        listed.stream()
                .sorted(Comparator.comparingInt(Problem::line))
                .distinct()
                .forEach(p -> lines.add(p.text()));
        if (count > MAX_LISTED) {
            lines.add(source + ": and " + (count - MAX_LISTED) + " more");
        }
        throw new ConfigException(lines);
    }
}
