package io.crosspatch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    @TempDir
    Path folder;

    @Test
    void everyLegHearsTheReader() throws IOException {
        Path out = folder.resolve("new folder");

        assertThat(new Invocation("demo --out", out).output())
                .containsPattern("[1-9]\\d+ bits corrected, [1-9]\\d* frames repeated")
                .contains("Speech crossed to all 4 legs.");

        for (String leg : List.of("tetra", "tetrapol", "g711", "p25")) {
            short[] heard = TestData.wavSamples(Files.readAllBytes(out.resolve(leg + ".wav")));
            assertThat(Stoi.score(TestData.speech("librivox-2"), heard)).as(leg).isGreaterThan(0.6);
        }
    }

    @Test
    void aFolderThatCannotBeMadeIsNamed() throws IOException {
        Invocation demo = new Invocation("demo --out", Files.createFile(folder.resolve("file")));

        assertThat(demo.exitCode()).isOne();
        assertThat(demo.errors()).hasLineCount(1).contains("cannot make the folder");
    }
}
