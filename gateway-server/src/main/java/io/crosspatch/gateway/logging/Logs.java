package io.crosspatch.gateway.logging;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.config.Types;
import org.slf4j.LoggerFactory;

/** The keys of the log, and their effect on the Logback that {@code logback.xml} sets up. */
public final class Logs {
    /** How a line is written. */
    public enum Style {
        TEXT,
        JSON
    }

    /** The least that is worth a line. */
    public enum Threshold {
        ERROR,
        WARN,
        INFO,
        DEBUG
    }

    public static final Key<Style> FORMAT = Key.withDefault(
            "log-format", Types.choice(Style.class), "text", "The log on standard error: text, or JSON Lines.");
    public static final Key<Threshold> LEVEL =
            Key.withDefault("log-level", Types.choice(Threshold.class), "info", "The least that is logged.");

    private Logs() {}

    /** Applies to the whole process, as there is one standard error. */
    public static void configure(Settings gateway) {
        if (LoggerFactory.getILoggerFactory() instanceof LoggerContext logback) {
            logback.putObject(LogLayout.STYLE, gateway.get(FORMAT));
            logback.getLogger("io.crosspatch")
                    .setLevel(Level.toLevel(gateway.get(LEVEL).name()));
        }
    }
}
