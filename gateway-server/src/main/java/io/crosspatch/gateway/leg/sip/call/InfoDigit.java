package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.rtp.DigitReader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a keypad digit from the body of an INFO request. */
final class InfoDigit {
    static final String RELAY = "application/dtmf-relay";

    private static final String BARE = "application/dtmf";
    /** Some telephones give the event's code, in which 10 is {@code *} and 11 is {@code #}. */
    private static final Pattern SIGNAL = Pattern.compile("(?im)^(?:signal *+= *+)?(1[0-5]|[0-9*#A-D]) *+$");

    private InfoDigit() {}

    static boolean isCarriedBy(String bodyType) {
        return bodyType.equals(RELAY) || bodyType.equals(BARE);
    }

    /** The digit, or {@link DigitReader#NONE}. */
    static char in(String body) {
        Matcher signal = SIGNAL.matcher(body);
        if (!signal.find()) {
            return DigitReader.NONE;
        }
        String name = signal.group(1);
        return name.length() == 1
                ? Character.toUpperCase(name.charAt(0))
                : DigitReader.DIGITS.charAt(Integer.parseInt(name));
    }
}
