package io.crosspatch.gateway.config;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads durations as people write them: {@code 500ms}, {@code 1.5 s}, {@code 3min}. */
public final class Durations {
    private static final Pattern FORM = Pattern.compile("(\\d{1,9}|\\d{0,9}\\.\\d{1,9})\\s*([a-z]*)");

    private Durations() {}

    /**
     * Reads a number with its unit.
     *
     * @throws IllegalArgumentException with a message for users
     */
    public static Duration parse(String text) {
        Matcher form = FORM.matcher(text.toLowerCase(Locale.ROOT));
        if (!form.matches()) {
            throw notADuration(text);
        }
        double amount = Double.parseDouble(form.group(1));
        if (form.group(2).isEmpty() && amount != 0) {
            throw new IllegalArgumentException(text + " has no unit; write " + text + "ms or " + text + "s");
        }
        Duration unit = switch (form.group(2)) {
            case "", "ms", "msec", "msecs", "millisecond", "milliseconds" -> Duration.ofMillis(1);
            case "s", "sec", "secs", "second", "seconds" -> Duration.ofSeconds(1);
            case "m", "min", "mins", "minute", "minutes" -> Duration.ofMinutes(1);
            case "h", "hr", "hrs", "hour", "hours" -> Duration.ofHours(1);
            case "d", "day", "days" -> Duration.ofDays(1);
            default -> throw notADuration(text);
        };
        return Duration.ofMillis(Math.round(amount * unit.toMillis()));
    }

    private static IllegalArgumentException notADuration(String text) {
        return new IllegalArgumentException("'" + text + "' is not a duration; write it as 500ms, 1.5s, 3m, 12h or 7d");
    }
}
