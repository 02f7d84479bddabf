package io.crosspatch.codec.tetrapol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LarTableFileTest {
    private static final String CSV = new String(TestData.bytes("io/crosspatch/codec/tetrapol/lar-levels.csv"), UTF_8);

    @TempDir
    Path folder;

    static Stream<byte[]> savedForms() {
        return Stream.of(
                ("\uFEFF" + CSV.replace("\n", "\r\n")).getBytes(UTF_8),
                ("\uFEFF" + CSV.replace(',', '\t')).getBytes(UTF_16LE),
                CSV.replace('\n', '\r').getBytes(UTF_16),
                ("sep=;\nNiveaux mesurés;;\n\n" + CSV.replace(',', ';').replace('.', ',') + ";;;\n")
                        .getBytes(ISO_8859_1),
                CSV.replaceAll("([^,\n]+)", "\"$1\"").replace('.', ',').getBytes(UTF_8),
                CSV.replace("lar,index,level", " LAR , Index , Level ")
                        .replace('-', '\u2212')
                        .getBytes(UTF_8),
                CSV.replaceAll("(?m)^(.*),(.*),(.*),(.*)$", "\"a \"\"note\"\",\nlong\",$3,$2,$1")
                        .getBytes(UTF_8));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void readsWhatSpreadsheetsSave(byte[] file) throws IOException {
        assertThat(codecWith(file)).isEqualTo(Tetrapol.CODEC);
    }

    @Test
    void anotherTableIsUsedAtBothEnds() throws IOException {
        Codec mirrored = codecWith(
                CSV.replaceAll("(?m)^(2,\\d+,)", "$1-").replace("--", "").getBytes(UTF_8));
        short[] speech = TestData.speech("librivox-2");
        List<Frame> frames = Streams.encode(mirrored, speech);
        assertThat(mirrored).isNotEqualTo(Tetrapol.CODEC);
        assertThat(Stoi.score(speech, Streams.decode(mirrored, frames)))
                .isGreaterThan(Stoi.score(speech, Streams.decode(Tetrapol.CODEC, frames)) + 0.03);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            1,1,-1.307 | 1,1,-1307   | line 3: level must be a number from -1.625 to 1.625, not '-1307'
            1,1,-1.307 | 1,1,NaN     | line 3: level must be a number
            1,1,-1.307 | 1,1,        | line 3: level must be a number
            1,1,-1.307 | 1,1,-1,307  | line 3: more cells than the header has
            1,1,-1.307 | 1,1,"-1.307 | line 3: a quote is not closed
            1,1,-1.307 | 11,1,-1.307 | line 3: lar must be a whole number from 1 to 10, not '11'
            1,1,-1.307 | 1,32,-1.307 | line 3: index must be a whole number from 0 to 31, not '32'
            1,1,-1.307 | 1,0,-1.307  | line 3: lar 1, index 0 is also on line 2
            1,1,-1.307 | # gone      | add a row for lar 1, index 1
            level      | value       | no line names the columns lar, index, level
            """)
    void saysWhatIsWrongAndWhere(String right, String wrong, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> codecWith(CSV.replace(right, wrong).getBytes(UTF_8)))
                .withMessageContaining("levels.csv: " + message);
    }

    @Test
    void refusesWhatIsNoSmallFile() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> codecWith(new byte[LarTableFile.MAX_BYTES + 1]))
                .withMessageContaining("limit of 256 KiB");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LarTableFile.read(folder.toString()))
                .withMessageContaining("not an ordinary file");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LarTableFile.read(folder.resolve("absent").toString()))
                .withMessageContaining("no such file");
    }

    private Codec codecWith(byte[] table) throws IOException {
        String file = Files.write(folder.resolve("levels.csv"), table).toString();
        Codec codec = Formats.named("tetrapol").with("lar-table", file).codec();
        assertThat(Formats.named("tetrapol-fec").with("lar-table", file).codec())
                .isEqualTo(codec);
        return codec;
    }
}
