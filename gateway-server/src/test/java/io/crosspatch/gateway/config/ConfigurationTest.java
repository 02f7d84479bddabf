package io.crosspatch.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.crosspatch.gateway.leg.LegKeys;
import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.server.GatewayKeys;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTest {
    private static final String CLEAN = """
            http: 127.0.0.1:8080
            patches:
              - name: Brandvæsen
                hang-time: 1500ms
                legs:
                  - name: no
                    protocol: rtp
                    codec: imbe-fec
                    listen: 127.0.0.1:40000
                    peer: 127.0.0.1:40100
                    listen-only: true
                  - name: 0701
                    protocol: rtp
                    codec: tetra
                    listen: 127.0.0.1:40002
                    peer: 127.0.0.1:40102
                    priority: 010
            """;

    @TempDir
    Path folder;

    private GatewayConfig load(byte[] bytes) throws IOException, ConfigException {
        return GatewayConfig.load(Files.write(folder.resolve("gateway.yaml"), bytes));
    }

    private static List<String> problems(String text) {
        ConfigException wrong = catchThrowableOfType(ConfigException.class, () -> GatewayConfig.parse(text));
        assertThat(wrong).as("a refusal").isNotNull();
        return wrong.problems();
    }

    @Test
    void valuesMeanWhatTheirKeysSayNotWhatYamlWouldGuess() throws Exception {
        GatewayConfig config = GatewayConfig.parse(CLEAN);

        assertThat(config.legs()).extracting(leg -> leg.get(GatewayKeys.NAME)).containsExactly("no", "0701");
        assertThat(LegKeys.rules(config.legs().get(1)).turn().priority()).isEqualTo(10);
        assertThat(GatewayKeys.floorRules(config.patches().get(0)).hangTime()).isEqualTo(Duration.ofMillis(1500));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void anyEncodingWithWindowsLineEndingsIsTheSame(String charset, boolean byteOrderMark) throws Exception {
        String text = (byteOrderMark ? "\uFEFF" : "") + CLEAN.replace("\n", "\r\n");

        assertThat(load(text.getBytes(Charset.forName(charset))).settings())
                .isEqualTo(GatewayConfig.parse(CLEAN).settings());
    }

    @ParameterizedTest
    @CsvSource({
        "rtp,RTP",
        "rtp,rtp\u00A0",
        "1500ms,.025 mins",
        "imbe-fec,IMBE-Fec",
        "true,Yes",
        "1500ms,1.5 S",
        "1500ms,0.025min",
        "127.0.0.1:40000,localhost:40000",
        "127.0.0.1:40000,40000",
        "ty: 010,ty: +10"
    })
    void otherSpellingsAreTheSame(String clean, String other) throws Exception {
        assertThat(GatewayConfig.parse(CLEAN.replace(clean, other)).settings())
                .isEqualTo(GatewayConfig.parse(CLEAN).settings());
    }

    @Test
    void aStrayByteDoesNotSpoilUtf8() throws Exception {
        byte[] bytes = (CLEAN + "# caf?\n").getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 2] = (byte) 0xE9;

        assertThat(load(bytes).settings()).isEqualTo(GatewayConfig.parse(CLEAN).settings());
    }

    @Test
    void anotherCodePageIsNamedUnlessOnlyCommentsUseIt() throws Exception {
        Charset russian = Charset.forName("windows-1251");

        assertThat(catchThrowableOfType(
                        ConfigException.class,
                        () -> load(CLEAN.replace("Brandvæsen", "Пожарные").getBytes(russian))))
                .hasMessageContainingAll("line 3 of", "save it as UTF-8");
        assertThat(load(CLEAN.replace("Brandvæsen", "fire # Пожарные").getBytes(russian))
                        .legs())
                .hasSize(2);
    }

    @Test
    void anchorsAndMergeKeysSaveRepetition() throws Exception {
        String merged = CLEAN.replace("- name: no", "- &first\n        name: no")
                .replace(
                        "protocol: rtp\n        codec: tetra",
                        "<<: *first\n        listen-only: no\n        codec: tetra");

        assertThat(GatewayConfig.parse(merged).settings())
                .isEqualTo(GatewayConfig.parse(CLEAN).settings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            priority:       | prioirty:       | 17: prioirty: unknown key; did you mean 'priority'?
            codec: tetra    | codek: tetra    | 14: codek: unknown key; did you mean 'codec'?
            priority: 010   | codec: tetra    | 17: codec: duplicate key, first set on line 14
            codec: tetra    | codec: tertra   | 14: codec: unknown value 'tertra'; did you mean 'tetra'?
            codec: tetra    | codec: opus     | 14: codec: unknown value 'opus'; use one of
            codec: tetra    | # none          | 12: codec: missing
            codec: tetra    | codec:          | 14: codec: has no value
            :40002          | :40000          | 15: listen: port UDP 127.0.0.1:40000 is already used on line 9
            127.0.0.1:40002 | 0.0.0.0:40000   | 15: listen: port UDP 0.0.0.0:40000 is already used on line 9
            :40002          | :70000          | 15: listen: port 70000 is above 65535
            127.0.0.1:40102 | 127.0.0.1       | 16: peer: '127.0.0.1' is not an address with a port
            127.0.0.1:40102 | 127.0.0.300:1   | 16: peer: '127.0.0.300' is neither an IP address nor a host name
            :40102          | :40002          | 16: peer: is the leg's own address
            name: 0701      | name: no        | 12: name: 'no' is already used on line 6
            1500ms          | 1500            | 4: hang-time: 1500 has no unit; write 1500ms or 1500s
            1500ms          | 2h              | 4: hang-time: 2h is outside 0ms to 60s
            priority: 010   | priority: 1.9   | 17: priority: '1.9' is not a whole number
            priority: 010   | ptime: 20       | 17: ptime: must be a multiple of 30ms for tetra
            priority: 010   | id-map: ids.csv | 17: id-map: there is no file ids.csv
            priority: 010   | priority:\u00A01 | 17: a no-break space
            priority: 010   | priority: a: b  | 17: not valid YAML
            """)
    void eachMistakeIsNamedWithItsLineAndKey(String right, String wrong, String message) {
        assertThat(problems(CLEAN.replace(right, wrong)))
                .singleElement()
                .asString()
                .startsWith("configuration:" + message);
    }

    @Test
    void everyMistakeIsReportedAtOnce() {
        String text = CLEAN.replace("hang-time", "hangtime")
                .replace("imbe-fec", "ambe")
                .replace("40002", "40000");

        assertThat(problems(text))
                .extracting(problem -> problem.split(":", -1)[1])
                .containsExactly("4", "8", "15");
    }

    @Test
    void onePortMayServeManyAddressesUnlessAWildcardHasIt() throws ConfigException {
        String apart = CLEAN.replace("127.0.0.1:40002", "127.0.0.2:40000");

        assertThat(GatewayConfig.parse(apart).legs()).hasSizeGreaterThan(1);
        assertThat(problems(apart.replace("127.0.0.1:40000", "0.0.0.0:40000")))
                .singleElement()
                .asString()
                .contains("127.0.0.2:40000 is already used on line 9");
    }

    @Test
    void anUnclosedQuotationMarkIsTracedToItsLine() {
        assertThat(problems(CLEAN.replace("name: no", "name: 'no")))
                .singleElement()
                .asString()
                .contains("starts on line 6");
    }

    @Test
    void unknownProtocolIsOneMistakeNotOneForEachOfItsKeys() {
        assertThat(problems(CLEAN.replaceFirst("rtp", "rpt")))
                .singleElement()
                .asString()
                .contains("did you mean 'rtp'?");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "just words",
                "- a list",
                "patches: [[]]",
                "patches: 3",
                "a: 1\n---\nb: 2",
                "patches: *none",
                "\u0000\u0001"
            })
    void whatIsNoConfigurationAtAllIsRefused(String text) {
        assertThat(problems(text)).allMatch(problem -> problem.matches("configuration:\\d+: .+"));
    }

    @Test
    void limitsAreEnforced() {
        StringBuilder laughs = new StringBuilder("a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n");
        for (int i = 1; i < 12; i++) {
            laughs.append("a%d: &a%d [%s]\n".formatted(i, i, ("*a" + (i - 1) + ", ").repeat(10)));
        }

        assertThat(problems(laughs.toString())).singleElement().asString().contains("with aliases expanded");
        String longText = "a: &a " + "x".repeat(60_000) + "\nb: [" + "*a, ".repeat(300) + "]";
        assertThat(problems(longText)).singleElement().asString().contains("16 MiB of text");
        String deepByAlias = "a: &a " + "[".repeat(10) + "]".repeat(10) + "\nb: [[[[[[*a]]]]]]";
        assertThat(problems(deepByAlias)).singleElement().asString().contains("levels deep");
        assertThat(problems("[".repeat(50_000))).singleElement().asString().contains("levels deep");
        assertThat(problems("#".repeat(100_000))).singleElement().asString().contains("line is longer");
        assertThat(problems(CLEAN + "x: 1\n".repeat(5000)))
                .hasSize(101)
                .last()
                .asString()
                .contains("4900 more");
        assertThat(catchThrowableOfType(ConfigException.class, () -> load(new byte[TextFiles.MAX_BYTES + 1])))
                .hasMessageContaining("limit of 8 MiB");
    }
}
