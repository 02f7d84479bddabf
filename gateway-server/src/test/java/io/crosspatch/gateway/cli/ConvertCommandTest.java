package io.crosspatch.gateway.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.testing.TestData;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvertCommandTest {
    private static final byte[] WAV = TestData.bytes("speech/librivox-1.wav");

    private final StringWriter errors = new StringWriter();

    @TempDir
    Path folder;

    @BeforeEach
    void writeSpeech() throws IOException {
        Files.write(folder.resolve("in.wav"), WAV);
    }

    @Test
    void extensionsChooseTheFormatsInAnyCase() {
        assertThat(convert("in.wav", "a b.PCM")).isZero();
        assertThat(convert("a b.PCM", "back.Wav")).isZero();
        assertThat(folder.resolve("back.Wav")).hasBinaryContent(WAV);
        assertThat(errors.toString()).isEmpty();
    }

    @Test
    void flagsOverrideExtensions() {
        assertThat(convert("in.wav", "frames.wav", "--to", "IMBE")).isZero();
        assertThat(folder.resolve("frames.wav")).hasSize(375 * 11);
        assertThat(convert("frames.wav", "coded.imbe-fec", "--from", "imbe")).isZero();
        assertThat(folder.resolve("coded.imbe-fec")).hasSize(375 * 18);
    }

    @Test
    void optionsReachBothSidesOrOne() throws IOException {
        convert("in.wav", "a.tetrapol");
        convert("a.tetrapol", "uhf.tetrapol-fec");
        assertThat(convert("a.tetrapol", "vhf.tetrapol-fec", "--option", "band=vhf"))
                .isZero();
        convert("uhf.tetrapol-fec", "to.tetrapol-fec", "--to-option", "band=vhf");
        convert("vhf.tetrapol-fec", "from.tetrapol-fec", "--option", "band=uhf", "--from-option", "band=vhf");

        assertThat(folder.resolve("to.tetrapol-fec")).hasSameBinaryContentAs(folder.resolve("vhf.tetrapol-fec"));
        assertThat(folder.resolve("from.tetrapol-fec")).hasSameBinaryContentAs(folder.resolve("uhf.tetrapol-fec"));
        assertThat(Files.mismatch(folder.resolve("vhf.tetrapol-fec"), folder.resolve("uhf.tetrapol-fec")))
                .isNotNegative();
    }

    @ParameterizedTest
    @CsvSource({
        "in.wav out.xyz, 2, give --to with one of wav",
        "in.wav out.wav --from mp3, 2, is no format",
        "in.wav out.imbe --option band=vhf, 2, no option 'band'",
        "in.wav out.imbe --to-option band=vhf, 2, no option 'band'",
        "in.wav out.tetrapol-fec --option band=hf, 2, band",
        "in.wav out.wav --form=wav, 2, unknown option '--form' (did you mean '--from'?)",
        "in.wav my out.wav, 2, one argument too many",
        "in.wav ./in.wav, 2, the same file",
        "in.wav out.wav --from imbe, 1, 'holds wav, not imbe'",
        "absent.wav out.wav, 1, no such file",
        "in.wav absent/out.wav, 1, no such file or folder",
        ". out.wav, 1, it is a folder",
        "in.wav . --to wav, 1, it is a folder",
        "in.wav /dev/full --to wav, 1, cannot write /dev/full"
    })
    void aMistakeGetsOneLineAndChangesNothing(String words, int exitCode, String cause) throws IOException {
        String[] args = words.split(" ", -1);
        assertThat(convert(args[0], args[1], Arrays.copyOfRange(args, 2, args.length)))
                .isEqualTo(exitCode);
        assertThat(errors.toString()).hasLineCount(1).contains(cause);
        assertThat(files()).containsExactly("in.wav");
        assertThat(folder.resolve("in.wav")).hasBinaryContent(WAV);
    }

    @ParameterizedTest
    @CsvSource({
        "a.imbe, '', 0, is empty",
        "a.imbe, '', 11005, ends within a frame of imbe",
        "a.pcm, '', 100001, ends within a sample",
        "a.imbe, 'These are some words.', 0, 'is text, not imbe'",
        "a.tetra, 'AAAAAAAAAAAAAAAAAB', 18, is not tetra at byte 0",
        "a.wav, fLaC, 100, is FLAC audio",
        "a.ogg, OggS, 100, is Ogg audio",
        "a.pcm, 'ID3\3', 100, is MP3 audio",
        "a.mp3, \377\373, 100, is MP3 or AAC audio",
        "a.amb, .amb, 100, holds AMBE"
    })
    void aWrongFileIsNamedAndTheOldOutputSurvives(String name, String start, int zeros, String cause)
            throws IOException {
        byte[] head = start.getBytes(ISO_8859_1);
        Files.write(folder.resolve(name), Arrays.copyOf(head, head.length + zeros));
        assertThat(convert(name, "in.wav")).isEqualTo(1);
        assertThat(errors.toString()).hasLineCount(1).contains(name, cause);
        assertThat(files()).containsExactlyInAnyOrder(name, "in.wav");
        assertThat(folder.resolve("in.wav")).hasBinaryContent(WAV);
    }

    @Test
    void aKnownFileWithAnUnknownExtensionIsNamed() throws IOException {
        Files.write(folder.resolve("in.bak"), WAV);
        assertThat(convert("in.bak", "out.wav")).isEqualTo(2);
        assertThat(errors.toString()).contains("holds wav; rename it, or give --from wav");
    }

    @Test
    void cipherTextIsPointedOut() throws IOException {
        byte[] cipherText = new byte[200 * 15];
        new Random(1).nextBytes(cipherText);
        Files.write(folder.resolve("a.tetrapol"), cipherText);
        assertThat(convert("a.tetrapol", "out.wav")).isZero();
        assertThat(errors.toString()).hasLineCount(1).contains("of 200 frames could not be played", "encrypted");
    }

    @Test
    void cipherTextInP25IsPointedOutThoughMostOfItWouldPlay() throws IOException {
        byte[] recording = new byte[4 + 400 * 12];
        new Random(1).nextBytes(recording);
        System.arraycopy(".imb".getBytes(ISO_8859_1), 0, recording, 0, 4);
        for (int count = 4; count < recording.length; count += 12) {
            recording[count] = 0;
        }
        Path file = Files.write(folder.resolve("a.imb"), recording);

        assertThat(convert("a.imb", "out.wav")).isZero();
        assertThat(errors.toString()).contains("of 400 frames could not be played", "encrypted");
        assertThat(new Invocation("inspect", file).output()).contains("encrypted?");
    }

    @Test
    void framesThatAreMarkedBadAreNoSignOfEncryption() throws IOException {
        byte[] frames = new byte[100 * 18];
        for (int last = 17; last < 30 * 18; last += 18) {
            frames[last] = 1;
        }
        Path file = Files.write(folder.resolve("a.tetra"), frames);

        assertThat(new Invocation("inspect", file).output())
                .containsPattern("100 +0 +30 +0")
                .doesNotContain("encrypted");
    }

    @Test
    void aReplacedFileKeepsItsLinksAndPermissions() throws IOException {
        Path real = Files.createFile(folder.resolve("real"));
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.wav"), real.getFileName());
        assertThat(convert("in.wav", "link.wav")).isZero();
        assertThat(link).isSymbolicLink();
        assertThat(real).hasBinaryContent(WAV);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-------");
        assertThat(convert("link.wav", "real", "--to", "wav"))
                .as("the same file by another name")
                .isEqualTo(2);
    }

    private int convert(String in, String out, String... flags) {
        String[] args = Stream.concat(
                        Stream.of(
                                "convert",
                                folder.resolve(in).toString(),
                                folder.resolve(out).toString()),
                        Stream.of(flags))
                .toArray(String[]::new);
        return Main.commandLine(args).setErr(new PrintWriter(errors)).execute(args);
    }

    private String[] files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).toArray(String[]::new);
        }
    }
}
