package io.crosspatch.codec.pcm;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.testing.Programs;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class G711Test {
    /** Rows of the standard's tables: the number of intervals in a segment, and their size. */
    private static final int[][] A_LAW_SEGMENTS = {{32, 2}, {16, 4}, {16, 8}, {16, 16}, {16, 32}, {16, 64}, {16, 128}};

    private static final int[][] MU_LAW_SEGMENTS = {
        {1, 1}, {15, 2}, {16, 4}, {16, 8}, {16, 16}, {16, 32}, {16, 64}, {16, 128}, {16, 256}
    };

    @TempDir
    Path folder;

    @Test
    void aLawFollowsTableOneForEverySampleAndCode() {
        int[] decisions = decisionValues(A_LAW_SEGMENTS, 8);
        assertThat(decisions[128]).isEqualTo(4096 * 8);
        for (int magnitude = 0; magnitude <= Short.MAX_VALUE; magnitude++) {
            int interval = interval(decisions, magnitude);
            int level = (decisions[interval] + decisions[interval + 1]) / 2;
            byte positive = (byte) ((0x80 | interval) ^ 0x55);
            byte negative = (byte) (interval ^ 0x55);
            assertThat(new int[] {
                        G711.toALaw((short) magnitude),
                        G711.toALaw((short) ~magnitude),
                        G711.fromALaw(positive),
                        G711.fromALaw(negative)
                    })
                    .isEqualTo(new int[] {positive, negative, level, -level});
        }
    }

    @Test
    void muLawFollowsTableTwoForEverySampleAndCode() {
        int[] decisions = decisionValues(MU_LAW_SEGMENTS, 4);
        assertThat(decisions[128]).isEqualTo(8159 * 4);
        for (int magnitude = 0; magnitude <= Short.MAX_VALUE; magnitude++) {
            int interval = interval(decisions, magnitude);
            int level = interval == 0 ? 0 : (decisions[interval] + decisions[interval + 1]) / 2;
            byte positive = (byte) (0xFF - interval);
            byte negative = (byte) (0x7F - interval);
            assertThat(new int[] {
                        G711.toMuLaw((short) magnitude),
                        G711.toMuLaw((short) ~magnitude),
                        G711.fromMuLaw(positive),
                        G711.fromMuLaw(negative)
                    })
                    .isEqualTo(new int[] {positive, negative, level, -level});
        }
    }

    @ParameterizedTest
    @CsvSource({
        "pcmu, ffmpeg -v error -f mulaw -ar 8000 -i in -f s16le out",
        "pcma, ffmpeg -v error -f alaw -ar 8000 -i in -f s16le out",
        "pcmu, sox -t ul -r 8000 -c 1 in -t s16 -L out",
        "pcma, sox -t al -r 8000 -c 1 in -t s16 -L out"
    })
    void otherProgramsDecodeEveryCodeAlike(String name, String command) throws IOException, InterruptedException {
        byte[] codes = new byte[320];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = (byte) i;
        }
        Files.write(folder.resolve("in"), codes);
        List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
        words.set(0, Programs.require(words.get(0)));
        assertThat(new ProcessBuilder(words).directory(folder.toFile()).start().waitFor())
                .isZero();

        Format format = Formats.named(name);
        assertThat(Streams.decode(format.codec(), Streams.unpack(format, codes)))
                .isEqualTo(TestData.pcmSamples(Files.readAllBytes(folder.resolve("out"))));
    }

    private static int[] decisionValues(int[][] segments, int scale) {
        int[] decisions = new int[129];
        int count = 0;
        for (int[] segment : segments) {
            for (int i = 0; i < segment[0]; i++, count++) {
                decisions[count + 1] = decisions[count] + segment[1] * scale;
            }
        }
        return decisions;
    }

    private static int interval(int[] decisions, int magnitude) {
        int found = Arrays.binarySearch(decisions, magnitude);
        return Math.min(127, found >= 0 ? found : -found - 2);
    }
}
