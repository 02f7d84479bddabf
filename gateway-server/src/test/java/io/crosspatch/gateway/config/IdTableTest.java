package io.crosspatch.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IdTableTest {
    @TempDir
    Path folder;

    private Map<Integer, Integer> read(String text) throws IOException {
        Files.writeString(folder.resolve("ids.csv"), text);
        return IdTable.TYPE.read(new Node.Scalar("ids.csv", 1), new Reading(folder, Map.of(), new Problems("test")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1234567,77\n701,2000",
                "\uFEFFtalker,id,name\r\n1234567,77,\"Engine 1; north\"\r\n0701,2000,Ladder; south\r\n,,\r\n",
                "sep=;\nRadio IDs 2026;;\n\nTalker;ID\n1.234.567;77,00\n701;2.000\n",
                "\"1,234,567\",\"77\"\n\"701\",\"2,000\"\n",
                "1 234 567\t77.0\n701\t2\u202F000\n",
                "# comment\n1234567   77\n  701 2000\n701 2000\n",
                "1234567,77,\"two\n3,4 lines\"\n701,2000,19\" rack\n",
                ",1234567,77\n,=\"0701\",'2000\n"
            })
    void tableIsReadAsSpreadsheetsExportIt(String text) throws IOException {
        assertThat(read(text)).isEqualTo(Map.of(1_234_567, 77, 701, 2000));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1,2/1.23457E+06,3 | ids.csv:2: 1.23457E+06 has been rounded
            1,2/1,3           | ids.csv:2: 1 is mapped to both 2 and 3
            1,2/4             | ids.csv:2: '' is not an ID
            12x,2/4,5         | ids.csv:1: '12x' is not an ID
            1,2/0,5           | ids.csv:2: '0' is not an ID
            1,2/1.5,5         | ids.csv:2: '1.5' is not an ID
            1,2/#REF!,5       | ids.csv:2: '#REF!' is not an ID
            1,2,3/,5,6        | ids.csv:2: '' is not an ID
            talker,id         | has no row
            """)
    void wrongRowIsNamed(String lines, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(lines.replace('/', '\n')))
                .withMessageContaining(message);
    }

    @Test
    void mutatedTablesAreReadOrRefusedByName() throws IOException {
        Random random = new Random(17);
        String alphabet = "0123456789,;.\t\n\"' =#E+x";
        for (int n = 0; n < Integer.getInteger("fuzz.rounds", 500); n++) {
            StringBuilder text = new StringBuilder("talker,id\n1234567,77\n701,2000\n");
            for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
                text.insert(random.nextInt(text.length()), alphabet.charAt(random.nextInt(alphabet.length())));
            }
            try {
                assertThat(read(text.toString()).values()).allMatch(id -> id > 0);
            } catch (IllegalArgumentException e) {
                assertThat(e).hasMessageContaining("ids.csv");
            }
        }
    }
}
