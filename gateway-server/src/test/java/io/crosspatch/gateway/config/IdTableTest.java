package io.crosspatch.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
                ",1234567,77\n,=\"0701\",'2000\n",
                "Fleet 2026\n0x12D687 77\n701 2000\n\032",
                "Fleet,,draft\n1234567,77\n701,2000\n",
                "1.234567E+06;7,7e1\n701;2000\n",
                "1234567,77,5\n701,2000,6\n",
                "Engine 1,1234567,77\nLadder 2,701,2000\n",
                "2026 fleet\nName;P25 ID;TETRA ISSI\nEngines;;\n101;1234567;77\n\"two\nlines\";701;2000\n",
                "RADIO_ID,CALLSIGN,FIRST_NAME,CITY,SINCE,ISSI\n1234567,N0CALL,A,B,2026-01-02,77\n701,N0CALL,C,D,2026-01-03,2000\n",
                "id,name,talker\n77,a,1234567\n2000,b,701\n",
                "Mapped ID\tSource ID\n77\t1234567\n2000\t701\n",
                "ID,Group,Talker ID,Send as\n1,9,1234567,77\n2,9,701,2000\n",
                ",P25,ISSI\n0,1234567,77\n1,701,2000\n",
                "#,P25,ISSI\n1,1234567,77\n2,701,2000\n"
            })
    void tableIsReadAsSpreadsheetsExportIt(String text) throws IOException {
        assertThat(read(text)).isEqualTo(Map.of(1_234_567, 77, 701, 2000));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1,2/1.23457E+06,3 | ids.csv:2: 1.23457E+06 may have been rounded
            1,2/1,3           | ids.csv:2: 1 is mapped to both 2 and 3
            1,2/4             | ids.csv:2: an ID is missing
            12x,2/4,5         | ids.csv:1: '12x' is not an ID
            1,2/0,5           | ids.csv:2: '0' is not an ID
            1,2/1.5,5         | ids.csv:2: '1.5' is not an ID
            1,2/#REF!,5       | ids.csv:2: '#REF!' is not an ID
            1,2,3/,5,6        | ids.csv:2: an ID is missing
            a,1x,2/b,3,4      | ids.csv:1: '1x' is not an ID
            a,b/x,1/y,z/3,4   | ids.csv:2: 'x' is not an ID
            a,1,2,3/b,4,5,6   | has 3 columns of numbers; head two
            a,b,to/1,2,3      | has 3 columns of numbers; head two
            RADIO_ID,CALL/1,x | has one column of IDs
            talker,id         | has no IDs
            """)
    void wrongRowIsNamed(String lines, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(lines.replace('/', '\n')))
                .withMessageContaining(message);
    }

    @Test
    void theConfigurationMayNameTheColumns() throws Exception {
        Files.writeString(folder.resolve("ids.csv"), "Unit,P25 ID,ISSI\n1,1234567,77\n");

        assertThat(named("issi", "p25_id")).isEqualTo(Map.of(77, 1_234_567));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> named("ISSI", "RID"))
                .withMessageEndingWith("has no column headed 'RID'; it has Unit, P25 ID, ISSI");
    }

    private Map<Integer, Integer> named(String talker, String id) throws ConfigException {
        Problems problems = new Problems("test");
        Node value = Nodes.parse("{file: ids.csv, talker: " + talker + ", id: " + id + "}", problems);
        return IdTable.TYPE.read(value, new Reading(folder, Map.of(), problems));
    }

    @Test
    void theColumnsThatWereTakenAreTold() throws IOException {
        Files.write(
                folder.resolve("ids.csv"), "Name,ISSI,P25\nПожарные,1,2\n".getBytes(Charset.forName("windows-1251")));
        Problems problems = new Problems("test");
        IdTable.TYPE.read(new Node.Scalar("ids.csv", 1), new Reading(folder, Map.of(), problems));

        assertThat(problems.remarks())
                .singleElement()
                .asString()
                .endsWith("ids.csv maps 1 talker from column 2 (ISSI) to column 3 (P25)");
    }

    @Test
    void allTablesTogetherHaveALimit() throws IOException {
        String rows =
                IntStream.rangeClosed(1, 340_000).mapToObj(id -> id + ",1\n").collect(Collectors.joining());
        Reading reading = new Reading(folder, Map.of(), new Problems("test"));
        for (String name : List.of("a", "b", "c")) {
            Files.writeString(folder.resolve(name), rows);
        }
        for (String name : List.of("a", "b", "a")) {
            assertThat(IdTable.TYPE.read(new Node.Scalar(name, 1), reading)).hasSize(340_000);
        }

        assertThatIllegalArgumentException()
                .isThrownBy(() -> IdTable.TYPE.read(new Node.Scalar("c", 1), reading))
                .withMessageContaining("together have more than 1000000");
    }

    @Test
    void whatIsNoTableIsNamed() {
        assertThatIllegalArgumentException().isThrownBy(() -> read("PK\3\4")).withMessageContaining("save it as CSV");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read("1,2\n3,4,\"open\n5,6\n"))
                .withMessageContaining("ids.csv:2: a quotation mark is never closed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"talker,id\n1234567,77\n701,2000\n", "Name;From;To\n\"a b\";1234567;77\nc;701;2000\n"})
    void mutatedTablesAreReadOrRefusedByName(String table) throws IOException {
        Random random = new Random(17);
        String alphabet = "0123456789,;.|\t\n\"' =#E+x\u00A0\u0663";
        for (int n = 0; n < Integer.getInteger("fuzz.rounds", 500); n++) {
            StringBuilder text = new StringBuilder(table);
            for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), "" + alphabet.charAt(random.nextInt(alphabet.length())));
            }
            try {
                assertThat(read(text.toString()).values())
                        .as("%s", text)
                        .isNotEmpty()
                        .allMatch(id -> id > 0);
            } catch (IllegalArgumentException e) {
                assertThat(e).as("%s", text).hasMessageContaining("ids.csv");
            }
        }
    }
}
