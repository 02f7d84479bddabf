package io.crosspatch.gateway.logging;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import io.crosspatch.gateway.testing.Web;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class LogLayoutTest {
    private static final String HOSTILE = "a\n2026-01-01 ERROR forged \u001b[2J\"";

    private static String write(Logs.Style style) {
        LoggerContext context = new LoggerContext();
        context.putObject(LogLayout.STYLE, style);
        LogLayout layout = new LogLayout();
        layout.setContext(context);
        return layout.doLayout(new LoggingEvent(
                "", context.getLogger("test"), Level.WARN, "Peer {}", new IOException(HOSTILE), new Object[] {HOSTILE
                }));
    }

    @Test
    void inTextOnlyTheEventStartsAtTheMargin() {
        List<String> lines = write(Logs.Style.TEXT).lines().toList();

        assertThat(lines.get(0)).endsWith(" WARN  Peer a 2026-01-01 ERROR forged  [2J\"");
        assertThat(lines.subList(1, lines.size())).isNotEmpty().allMatch(line -> line.matches(" {4}\\P{Cc}*"));
    }

    @Test
    void inJsonAnEventIsOneLineWithItsExactText() {
        String line = write(Logs.Style.JSON);

        assertThat(line).hasLineCount(1);
        assertThat(Web.parse(line).get("message").asText()).isEqualTo("Peer " + HOSTILE);
        assertThat(Web.parse(line).get("exception").asText()).startsWith("java.io.IOException");
    }
}
