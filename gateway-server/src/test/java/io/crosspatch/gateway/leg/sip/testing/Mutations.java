package io.crosspatch.gateway.leg.sip.testing;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded damage to a valid input. The system property {@code fuzz.rounds} sets how much. */
public final class Mutations {
    private static final List<String> SPLINTERS = List.of(
            "\r\n",
            "\r\n\r\n",
            "\n ",
            ";",
            ",",
            ":",
            "\"",
            "<",
            ">",
            "@",
            "=",
            "%",
            "\\",
            " ",
            "-1",
            "0",
            "65536",
            "99999999999999999999",
            "[",
            "sips:",
            "tel:",
            "\0");

    private Mutations() {}

    public static Stream<byte[]> of(byte[] valid, long seed, int usualRounds) {
        Random random = new Random(seed);
        return Stream.generate(() -> mutate(new String(valid, StandardCharsets.ISO_8859_1), random)
                        .getBytes(StandardCharsets.ISO_8859_1))
                .limit(Integer.getInteger("fuzz.rounds", usualRounds));
    }

    public static Stream<String> of(String valid, long seed, int usualRounds) {
        return of(valid.getBytes(StandardCharsets.UTF_8), seed, usualRounds)
                .map(bytes -> new String(bytes, StandardCharsets.UTF_8));
    }

    private static String mutate(String valid, Random random) {
        StringBuilder text = new StringBuilder(valid);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + 1 + random.nextInt(12));
            switch (random.nextInt(12)) {
                case 0 -> text.setLength(at);
                case 1, 2 -> text.setCharAt(at, (char) random.nextInt(256));
                case 3, 4 -> text.delete(at, end);
                case 5 -> text.insert(at, text.substring(at, end).repeat(random.nextInt(300)));
                case 6, 7 -> text.replace(at, end, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
                default -> text.insert(at, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
            }
        }
        return text.toString();
    }
}
