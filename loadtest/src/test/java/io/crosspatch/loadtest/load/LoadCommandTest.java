package io.crosspatch.loadtest.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.loadtest.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadCommandTest {
    @Test
    void loadsARealGatewayAndWritesAReport(@TempDir Path folder) throws IOException {
        Path report = folder.resolve("report.html");
        Invocation load = Invocation.of(
                "load",
                "--channels=3",
                "--idle=2",
                "--duration=1s",
                "--ramp=0s",
                "--settle=0s",
                "--loss=10%",
                "--to=pcmu",
                "--report",
                report);

        assertThat(load.row("Channels not heard")).containsExactly(0.0);
        assertThat(load.row("Frames withheld by --loss").get(0)).isPositive();
        assertThat(load.row("Frames concealed").get(0)).isPositive();
        assertThat(load.row("Packets, in and out").get(0)).isGreaterThan(250);
        assertThat(load.out()).contains("5 patches");
        assertThat(Files.readString(report)).contains("<svg", "<td>Frames lost").doesNotContain("NaN");
    }

    @Test
    void wrongFlagsAreRefusedInOneLine() {
        for (String flag : List.of(
                "--channels=-1",
                "--channels=0",
                "--idle=99999",
                "--duration=0s",
                "--to=cod",
                "--from=x",
                "--jitter=9s",
                "--report=/",
                "--search=0")) {
            Invocation load = Invocation.of("load", flag);

            assertThat(load.exitCode()).as(flag).isEqualTo(2);
            assertThat(load.err()).hasLineCount(1);
        }
    }

    @Test
    void searchEndsJustBelowAnyCapacity() {
        for (int capacity = 0; capacity <= 2100; capacity++) {
            Search search = new Search(100, 2000);
            for (int runs = 0; !search.isOver(); runs++) {
                assertThat(runs).isLessThan(12);
                search.learn(search.next(), search.next() <= capacity);
            }
            int most = Math.min(capacity, 2000);
            assertThat(Integer.parseInt(search.verdict().replaceAll("\\D", ""))).isBetween((int) (0.95 * most), most);
        }
    }
}
