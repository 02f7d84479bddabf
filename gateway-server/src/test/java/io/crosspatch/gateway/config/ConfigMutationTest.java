package io.crosspatch.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.server.GatewayConfig;
import io.crosspatch.gateway.server.GatewayKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damages the example configurations at random. {@code -Dfuzz.rounds=100000} makes a long run. */
class ConfigMutationTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 300);
    private static final String CHARACTERS = " \t\n:-[]{},&*!|>'\"#%\\?<.09x@/;=\u00E9\u00A0\uD83D";
    private static final List<String> KEYS = keysOf(GatewayKeys.ROOT).distinct().toList();
    private static final List<String> VALUES = List.of(
            "",
            "0",
            "1",
            "-1",
            "65535",
            "99999999999",
            "true",
            "no",
            "0s",
            "20ms",
            "1h",
            "[]",
            "{}",
            "[[]]",
            "[{}]",
            "{a: b}",
            "{1: 2}",
            "{env: X}",
            "{file: .}",
            "{file: a, talker: b, id: c}",
            "{band: vhf}",
            "{mode: 12.2}",
            "rtp",
            "sip",
            "brew",
            "dfsi",
            "usrp",
            "mmdvm-p25",
            "amr",
            "tetra",
            "mux",
            "port",
            "localhost:1",
            "'[::1]:65535'",
            "0.0.0.0:0",
            "239.1.1.1:5000",
            "0.0.0.0/0",
            "1-2",
            "sip:a@b",
            "'sip:'",
            "sips:a@[::1]:0");

    @ParameterizedTest
    @MethodSource("io.crosspatch.gateway.config.ReferenceTest#examples")
    void aDamagedExampleIsReadOrRefusedByLine(Path example) throws IOException {
        List<String> good = Files.readAllLines(example);
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String text = mutate(good, new Random(round * 0x9E37_79B9_7F4A_7C15L));
            try {
                GatewayConfig.parse(text, new Reading(example.getParent(), Map.of("X", "secret"), new Problems("in")));
            } catch (ConfigException e) {
                refused++;
                assertThat(e.problems())
                        .as("round %d:%n%s", round, text)
                        .allMatch(problem -> problem.matches("in:\\d+: .+"))
                        .noneMatch(problem -> problem.matches(".*(Exception|java\\.|: null$|: no value for).*"));
            } catch (RuntimeException e) {
                throw new AssertionError("round " + round + ":\n" + text, e);
            }
        }
        assertThat(refused).as("some damage is refused, and some is harmless").isBetween(1, ROUNDS - 1);
    }

    /** Most changes keep the YAML whole, so that they reach the checks behind the parser. */
    private static String mutate(List<String> good, Random random) {
        List<String> lines = new ArrayList<>(good);
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            int at = random.nextInt(lines.size());
            String line = lines.get(at);
            switch (random.nextInt(7)) {
                case 0 -> lines.remove(at);
                case 1 -> lines.set(at, line.replaceFirst("# (?=\\s*(- |[a-z-]+:))", ""));
                case 2 -> lines.set(at, line.replaceFirst(": .*", ": ") + oneOf(VALUES, random));
                case 3, 4 ->
                    lines.add(at, line.replaceFirst("\\S.*", "") + oneOf(KEYS, random) + ": " + oneOf(VALUES, random));
                default -> {
                    int column = random.nextInt(line.length() + 1);
                    String character = String.valueOf(CHARACTERS.charAt(random.nextInt(CHARACTERS.length())));
                    lines.set(
                            at,
                            new StringBuilder(line)
                                    .replace(column, column + random.nextInt(3), character)
                                    .toString());
                }
            }
        }
        return String.join("\n", lines);
    }

    private static String oneOf(List<String> words, Random random) {
        return words.get(random.nextInt(words.size()));
    }

    private static Stream<String> keysOf(Section section) {
        return section.keys().stream()
                .flatMap(key -> Stream.concat(
                        Stream.of(key.name()),
                        key.type().sections(key.name()).values().stream().flatMap(ConfigMutationTest::keysOf)));
    }
}
