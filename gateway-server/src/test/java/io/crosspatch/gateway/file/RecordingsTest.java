package io.crosspatch.gateway.file;

import static io.crosspatch.gateway.file.Samples.bytes;
import static io.crosspatch.gateway.file.Samples.convert;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crosspatch.codec.Frame;
import io.crosspatch.codec.testing.TestData;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The recordings of DSD, SDRTrunk and tetrapol_dump. */
class RecordingsTest {
    private static final byte[] IMBE = Samples.speech("imbe");
    private static final String CALL = Samples.sdrTrunk();

    @Test
    void dsdGivesItsFramesAndErrorCounts() {
        assertThat(convert("a.imb", Samples.dsd(), "imbe")).isEqualTo(IMBE);
        assertThat(errorsAndLosses("a.imb", Samples.dsd())).startsWith("0123");
        assertRefused("a.imb", Arrays.copyOf(Samples.dsd(), 20), "ends within a frame");
        assertRefused("a.imb", bytes(".imb"), "holds no speech");
        assertRefused("a.imb", IMBE, "give --from imbe");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16LE, false",
        "UTF-16BE, true",
        "windows-1252, false"
    })
    void sdrTrunkGivesItsFramesInAnyEncoding(Charset charset, boolean marked) {
        byte[] file = ((marked ? "\uFEFF" : "") + CALL.replace("\n", "\r\n")).getBytes(charset);
        assertThat(convert("a.mbe", file, "imbe")).isEqualTo(IMBE);
    }

    @Test
    void sdrTrunkNamesTalkerAndTalkgroup() {
        try (InputFile input = Samples.open("a.mbe", bytes(CALL))) {
            Transmission call = input.next();
            assertThat(call.talker()).contains("1234567");
            assertThat(call.talkgroup()).contains("10200");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    "encrypted": false | "encrypted": true                      | is an encrypted call
                    "hex"              | "encryption_algorithm": 132, "hex"     | is an encrypted call
                    PHASE1             | PHASE2                                 | whose codec Crosspatch lacks
                    "}                 | ", "hex": "0123456789ABCDEF01"}        | holds AMBE
                    "hex": "           | "hex": "G                              | line 3: a frame should be 36 hex digits
                    "time": 1          | "time": -1                             | 'time' should be a whole number
                    "frames"           | "others"                               | it has no 'frames'
                    ]}                 | ]                                      | it is cut short
                    ]}                 | ]} {}                                  | a second call
                    """)
    void sdrTrunkFaultsAreNamed(String right, String wrong, String cause) {
        assertRefused("a.mbe", bytes(CALL.replace(right, wrong)), cause);
    }

    @Test
    void encryptionIsFoundBeforeAnyFrameEvenIfItIsToldLast(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.mbe"),
                CALL.replace("\"encrypted\": false,", "").replace("]}", "], \"encrypted\": true}"));
        assertThatThrownBy(() -> InputFile.open(file, FormatChoice.BY_EXTENSION))
                .hasMessageContaining("encrypted");
    }

    @Test
    void jsonBeyondTheLimitsIsRefused() {
        assertRefused("a.mbe", bytes("{\"a\":" + "[".repeat(32)), "deeper than 32");
        assertRefused("a.mbe", bytes("{\"from\":\"" + "1".repeat(200_000) + "\"}"), "overlong value");
    }

    @Test
    void tetrapolDumpBitsAreTurnedRound() {
        assertThat(HexFormat.of().formatHex(convert("a.jsonl", bytes(Samples.tetrapolDump(160)), "tetrapol")))
                .isEqualTo("5210831878294fe0001fc0007f0000");
    }

    @Test
    void aRealTetrapolDumpGivesTheFramesThatWereSent() {
        byte[] dump = TestData.sharedBytes("vectors/tetrapol/librivox-1.dump.jsonl");
        assertThat(convert("a.jsonl", dump, "tetrapol"))
                .isEqualTo(TestData.sharedBytes("vectors/tetrapol/librivox-1.tetrapol"));
    }

    @Test
    void aJumpInTimeIsALossOrFromASecondOnAPause() {
        assertThat(errorsAndLosses("a.jsonl", bytes(Samples.tetrapolDump(8000, 8160, 8640, 9_000_000, 160, 480))))
                .isEqualTo("11--1|1|1-1");
        assertThat(errorsAndLosses("a.jsonl", bytes(Samples.tetrapolDump(0, 50 * 160, 101 * 160))))
                .isEqualTo("1" + "-".repeat(49) + "1|1");
    }

    @Test
    void framesThatWereOnlyStampedLateAreNoLoss() {
        long[] oneVoiceUnitLate = LongStream.range(0, 27)
                .map(n -> 160 * n + (n / 9 == 1 ? 240 : 0))
                .toArray();
        long[] drifting = LongStream.range(0, 500).map(n -> 161 * n).toArray();

        assertThat(errorsAndLosses("a.jsonl", bytes(Samples.tetrapolDump(oneVoiceUnitLate))))
                .isEqualTo("1".repeat(27));
        assertThat(errorsAndLosses("a.jsonl", bytes(Samples.tetrapolDump(drifting))))
                .isEqualTo("1".repeat(500));
    }

    @Test
    void aDumpThatIsCutOffAnywhereInItsLastLineGivesTheRest() {
        int whole = Samples.tetrapolDump(160).length();
        byte[] dump = bytes(Samples.tetrapolDump(160, 320));
        for (int length = whole + 1; length < dump.length - 1; length++) {
            try (InputFile input = Samples.open("a.jsonl", Arrays.copyOf(dump, length))) {
                assertThat(input.next()
                                .transcode(input.format(), (block, offset, size) -> {})
                                .frames())
                        .isOne();
                assertThat(input.warnings()).containsExactly("a.jsonl: its last line is cut off");
            }
        }
        assertRefused("a.jsonl", bytes(Samples.tetrapolDump(160) + "a line of the log\n"), "line 3: this is not JSON");
    }

    @Test
    void aClockThatSlipsOrJittersLosesNothing() {
        assertThat(errorsAndLosses("a.jsonl", bytes(Samples.tetrapolDump(160, 321, 170, 640, 799, 960))))
                .isEqualTo("111111");
        assertThat(errorsAndLosses("a.jsonl", bytes(Samples.tetrapolDump(160, 479))))
                .isEqualTo("1-1");
    }

    @Test
    void aDumpWithoutVoiceSaysSo() {
        assertRefused("a.jsonl", bytes(Samples.tetrapolDump(160).replace("VOICE", "DATA")), "holds no speech");
    }

    /** A character for each frame: its corrected bits, or a dash if it is lost. A bar parts transmissions. */
    private static String errorsAndLosses(String name, byte[] file) {
        StringJoiner transmissions = new StringJoiner("|");
        try (InputFile input = Samples.open(name, file)) {
            Frame frame = new Frame(input.format().codec());
            input.forEachRemaining(transmission -> {
                StringBuilder frames = new StringBuilder();
                while (transmission.read(frame)) {
                    frames.append(frame.isBad() ? "-" : String.valueOf(frame.correctedBits()));
                }
                transmissions.add(frames);
            });
        }
        return transmissions.toString();
    }

    private static void assertRefused(String name, byte[] file, String cause) {
        assertThatThrownBy(() -> convert(name, file, "pcm"))
                .isInstanceOf(FileException.class)
                .hasMessageContaining(cause);
    }
}
