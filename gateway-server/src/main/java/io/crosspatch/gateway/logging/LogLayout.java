package io.crosspatch.gateway.logging;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes an event so that nothing in its text, which may be a peer's, can pass for another event. */
public final class LogLayout extends LayoutBase<ILoggingEvent> {
    /** The name under which Logback's context holds the {@link Logs.Style}. */
    static final String STYLE = "style";

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSXXX", Locale.ROOT)
            .withZone(ZoneId.systemDefault());
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    @Override
    public String doLayout(ILoggingEvent event) {
        return getContext().getObject(STYLE) == Logs.Style.JSON ? json(event) : text(event);
    }

    private static String text(ILoggingEvent event) {
        StringBuilder lines = new StringBuilder("%s %-5s %s\n"
                .formatted(TIME.format(event.getInstant()), event.getLevel(), plain(event.getFormattedMessage())));
        trace(event)
                .lines()
                .forEach(line -> lines.append("    ").append(plain(line)).append('\n'));
        return lines.toString();
    }

    private static String json(ILoggingEvent event) {
        ObjectNode line = JsonNodeFactory.instance
                .objectNode()
                .put("time", TIME.format(event.getInstant()))
                .put("level", event.getLevel().toString())
                .put("logger", event.getLoggerName())
                .put("thread", event.getThreadName())
                .put("message", event.getFormattedMessage());
        if (event.getThrowableProxy() != null) {
            line.put("exception", trace(event));
        }
        return line + "\n";
    }

    private static String trace(ILoggingEvent event) {
        IThrowableProxy cause = event.getThrowableProxy();
        return cause == null ? "" : ThrowableProxyUtil.asString(cause);
    }

    private static String plain(@Nullable String text) {
        return CONTROL.matcher(String.valueOf(text)).replaceAll(" ");
    }
}
