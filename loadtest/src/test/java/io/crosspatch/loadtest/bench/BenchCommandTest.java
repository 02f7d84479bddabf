package io.crosspatch.loadtest.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.file.FormatChoice;
import io.crosspatch.gateway.file.OutputFile;
import io.crosspatch.loadtest.Invocation;
import io.crosspatch.loadtest.rig.Speech;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTest {
    @TempDir
    Path folder;

    private Path speech() {
        Path wav = folder.resolve("it's $(here).wav");
        try (OutputFile file = OutputFile.create(wav, FormatChoice.BY_EXTENSION)) {
            Speech.blocks(null, Speech.PCM).subList(0, 300).forEach(block -> file.accept(block, 0, block.length));
            file.commit();
        }
        return wav;
    }

    private static Invocation peer(String command) {
        return Invocation.of("bench", "peer", "pcm", "l16", command, "--length=1s", "--rounds=1", "--warm-up=0s");
    }

    @Test
    void everyJobWorksOnChangingSpeech() {
        assertThat(Job.all()).extracting(Job::name).contains("tetra encode", "imbe decode", "tetra-fec channel-decode");
        for (Job job : Job.all()) {
            LongSupplier work = job.work();
            long results = IntStream.range(0, 100)
                    .mapToLong(i -> work.getAsLong())
                    .distinct()
                    .count();
            assertThat(results).as(job.name()).isGreaterThan(job.step() == Job.Step.CHANNEL_ENCODE ? 0 : 1);
        }
    }

    @Test
    void peersOutputIsCompared() {
        assertThat(peer("dd if={in} of={out} conv=swab").out()).contains("differ from byte");
        assertThat(peer("cp {in} {out}").out()).contains("identical");
    }

    @Test
    void peerThatFailsIsExplained() {
        assertThat(peer("echo broken {in} {out} >&2; exit 3").err())
                .contains("status 3", "broken")
                .hasLineCount(1);
        assertThat(peer("true {in} {out}").err()).contains("wrote no file");
        assertThat(peer("true").exitCode()).isEqualTo(2);
    }

    @Test
    void qualityFallsWithBitErrorsAndRepeatsWithTheSeed() {
        speech();
        List<Double> damaged =
                Invocation.of("bench", "quality", folder, "imbe-fec@12%").row("Mean");

        assertThat(Invocation.of("bench", "quality", folder, "imbe-fec")
                        .row("Mean")
                        .get(0))
                .isGreaterThan(damaged.get(0) + 0.1);
        assertThat(Invocation.of("bench", "quality", folder, "imbe-fec@12%").row("Mean"))
                .isEqualTo(damaged);
    }

    @Test
    void programsCanBeStagesAndScorers() throws IOException {
        Path wav = speech();
        Invocation quality = Invocation.of(
                "bench",
                "quality",
                wav,
                "l16=cp {in} {out}",
                "--scorer",
                "echo 1 of 2; cmp {reference} {degraded} && wc -c <{degraded}");

        assertThat(quality.row("Mean")).containsExactly(1.0, (double) Files.size(wav));
    }

    @Test
    void delayIsSplitForEachPair() {
        Invocation delay = Invocation.of("bench", "delay", "pcmu", "tetra");

        assertThat(delay.row("pcmu pcmu")).hasSize(6).startsWith(35.0, 0.0);
        assertThat(delay.row("pcmu tetra")).startsWith(35.0, 40.0);
        assertThat(delay.row("tetra pcmu")).startsWith(35.0, 0.0);
    }
}
