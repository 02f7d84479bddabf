package io.crosspatch.gateway.leg.sip.media;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Ports from the first to the last, both included. */
public record PortRange(int first, int last) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,5}) ?- ?(\\d{1,5})");

    /**
     * Reads {@code 16384-32767}.
     *
     * @throws IllegalArgumentException with a message for users
     */
    public static PortRange parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not a range of ports; write it as 16384-32767");
        }
        PortRange range = new PortRange(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2)));
        if (range.first < 1024
                || range.last > 0xFFFF
                || range.evenPorts().findAny().isEmpty()) {
            throw new IllegalArgumentException(
                    "must lie within 1024-65535, and hold an even port and the one above it");
        }
        return range;
    }

    IntStream evenPorts() {
        return IntStream.range(first, last).filter(port -> port % 2 == 0);
    }
}
