package io.crosspatch.gateway.cli;

import java.util.Locale;

/** Puts numbers into summaries. */
final class Words {
    private Words() {}

    /** Such as "1 frame" and "2 frames". */
    static String count(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }

    /** Makes text from a file or a peer safe for a terminal. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }

    /** Quotes a word of a command line, if a shell would change it. */
    static String forShell(String word) {
        return word.matches("[\\p{L}\\p{N}_./:=+,@%-]+")
                ? word
                : "'" + printable(word).replace("'", "'\\''") + "'";
    }

    static String seconds(double seconds) {
        return String.format(Locale.ROOT, "%.2f s", seconds);
    }
}
