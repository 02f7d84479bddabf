package io.crosspatch.loadtest.rig;

import java.util.Locale;

/** Writes numbers the same way in every locale. */
public final class Figures {
    private Figures() {}

    /** With this many decimals, or a dash for what could not be measured. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
    }

    public static String percent(double share, int decimals) {
        return Double.isFinite(share) ? fixed(100 * share, decimals) + "%" : "-";
    }

    public static String machine() {
        return "Java " + Runtime.version().feature() + ", "
                + Runtime.getRuntime().availableProcessors() + " processors (" + System.getProperty("os.arch") + ")";
    }
}
