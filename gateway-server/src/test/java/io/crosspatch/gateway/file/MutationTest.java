package io.crosspatch.gateway.file;

import static io.crosspatch.gateway.file.Samples.bytes;
import static io.crosspatch.gateway.file.Samples.chunk;
import static io.crosspatch.gateway.file.Samples.fmt;
import static io.crosspatch.gateway.file.Samples.wav;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damages a good file of each kind at random. {@code -Dfuzz.rounds=100000} makes a long run. */
class MutationTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 300);
    private static final byte[] TELLING_BYTES = bytes("\0\1\177\200\377{}[]\":,-.e9");

    static Stream<String> files() {
        return Stream.concat(
                InputFile.formatNames().stream()
                        .filter(kind -> Formats.find(kind).isPresent())
                        .map(kind -> "speech." + kind),
                Stream.of("plain.wav", "stereo.wav", "long.wav", "call.imb", "call.mbe", "call.jsonl"));
    }

    @ParameterizedTest
    @MethodSource("files")
    void aDamagedFileIsReadOrRefusedByName(String name) {
        byte[] good = sample(name);
        assertThat(countFrames(name, good)).isPositive();
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            byte[] damaged = mutate(good, new Random(round * 0x9E37_79B9_7F4A_7C15L));
            try {
                assertThat(countFrames(name, damaged)).as("round %d", round).isLessThan(10_000);
            } catch (FileException e) {
                assertThat(e.getMessage()).as("round %d", round).startsWith(name + " ");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("round " + round, e);
            }
        }
        assertThat(refused).as("some damage gets past the header").isLessThan(ROUNDS);
    }

    private static byte[] sample(String name) {
        byte[] pcm = Samples.speech("pcm");
        return switch (name) {
            case "plain.wav" -> wav(fmt(1, 1, 8000, 16), chunk("LIST", new byte[5]), chunk("data", pcm));
            case "stereo.wav" -> wav(fmt(3, 2, 16_000, 32), chunk("data", pcm));
            case "long.wav" -> Samples.rf64(pcm);
            case "call.imb" -> Samples.dsd();
            case "call.mbe" -> bytes(Samples.sdrTrunk());
            case "call.jsonl" -> bytes(Samples.tetrapolDump(160, 320, 800));
            case "speech.amr" -> Samples.join(bytes("#!AMR\n\4"), new byte[12], bytes("|<"), new byte[31]);
            case "speech.amr-fec" -> new byte[108];
            default -> Samples.speech(name.substring(name.indexOf('.') + 1));
        };
    }

    private static int countFrames(String name, byte[] file) {
        int frames = 0;
        try (InputFile input = Samples.open(name, file)) {
            while (input.hasNext()) {
                Transmission transmission = input.next();
                Frame frame = new Frame(transmission.format().codec());
                while (transmission.read(frame)) {
                    frames++;
                }
            }
        }
        return frames;
    }

    private static byte[] mutate(byte[] good, Random random) {
        byte[] file = good.clone();
        for (int changes = 1 + random.nextInt(4); changes > 0 && file.length > 0; changes--) {
            // Half of the damage falls on the header.
            int at = random.nextInt(random.nextBoolean() ? Math.min(80, file.length) : file.length);
            switch (random.nextInt(8)) {
                case 0 -> file = Arrays.copyOf(file, at);
                case 1 -> {
                    int resume = random.nextInt(file.length);
                    file = Samples.join(Arrays.copyOf(file, at), Arrays.copyOfRange(file, resume, file.length));
                }
                case 2 -> Arrays.fill(file, at, Math.min(at + 4, file.length), (byte) -random.nextInt(2));
                case 3, 4 -> file[at] = TELLING_BYTES[random.nextInt(TELLING_BYTES.length)];
                default -> file[at] ^= (byte) (1 << random.nextInt(8));
            }
        }
        return file;
    }
}
