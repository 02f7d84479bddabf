package io.crosspatch.codec;

import static io.crosspatch.codec.Conversions.PCM;
import static io.crosspatch.codec.Conversions.convert;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.TestData;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryPageTest {
    @Test
    void theExampleCompilesAndConvertsSpeech(@TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of("../docs/library.md"));
        Files.writeString(folder.resolve("P25ToTetra.java"), page.split("```java|```\n\n## The API", -1)[1]);
        short[] speech = TestData.speech("librivox-2");
        Files.write(folder.resolve("in.imbe"), convert(PCM, Formats.named("imbe"), Conversions.pcm(speech)));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String classPath = System.getProperty("java.class.path");

        Process example = new ProcessBuilder(
                        java.toString(), "-cp", classPath, "P25ToTetra.java", "in.imbe", "out.tetra")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(example.getInputStream().readAllBytes(), UTF_8);

        assertThat(example.waitFor()).as(printed).isZero();
        byte[] heard = convert(Formats.named("tetra"), PCM, Files.readAllBytes(folder.resolve("out.tetra")));
        assertThat(Stoi.score(speech, TestData.pcmSamples(heard))).isGreaterThan(0.8);
    }
}
