package io.crosspatch.gateway.capture;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Frame;
import io.crosspatch.codec.testing.TestData;
import io.crosspatch.gateway.file.FileException;
import io.crosspatch.gateway.file.FormatChoice;
import io.crosspatch.gateway.file.InputFile;
import io.crosspatch.gateway.file.Selection;
import io.crosspatch.gateway.file.Transmission;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Pcap;
import io.crosspatch.gateway.testing.Pcap.Link;
import io.crosspatch.gateway.testing.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damages good captures at random. {@code -Dfuzz.rounds=100000} makes a long run. */
class CaptureMutationTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 150);
    private static final FormatChoice FIRST_STREAM =
            new FormatChoice(null, Map.of(), Map.of(), new Selection(1, null, null));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"dfsi-station", "mmdvm-parrot", "usrp-fmgateway", "pcapng", "vlan"})
    void aDamagedCaptureIsReadOrRefused(String name) throws IOException {
        byte[] good = sample(name);
        assertThat(countFrames(good)).isPositive();
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            try {
                assertThat(countFrames(mutate(good, new Random(round * 0x9E37_79B9_7F4A_7C15L))))
                        .as("round %d", round)
                        .isLessThan(10_000);
            } catch (FileException e) {
                assertThat(e.getMessage()).as("round %d", round).contains("in.pcap");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("round " + round, e);
            }
        }
        assertThat(refused).as("some damage gets past the header").isLessThan(ROUNDS);
    }

    private static byte[] sample(String name) {
        byte[] sdp = "v=0\r\nc=IN IP6 ::1\r\nm=audio 6000 RTP/AVP 96\r\na=rtpmap:96 L16/8000\r\n".getBytes(US_ASCII);
        return switch (name) {
            case "pcapng" ->
                withStream(new Pcap(Link.LINUX_COOKED_2_IPV6).addFragments(0, 5060, sdp, 1, 0), "l16")
                        .nextGeneration();
            case "vlan" ->
                withStream(new Pcap(Link.TWO_VLAN_TAGS).addFragments(0, 5060, sdp, 0, 1), "tetra")
                        .classic();
            default -> TestData.bytes("vectors/capture/" + name + ".pcap");
        };
    }

    private static Pcap withStream(Pcap pcap, String codec) {
        return pcap.add(0, 6000, Wire.packets(codec, Clips.encode(codec, Clips.speech(360))));
    }

    /** Half of the damage falls on the first packets, where the file's own headers are. */
    private static byte[] mutate(byte[] good, Random random) {
        byte[] bytes = Arrays.copyOf(good, random.nextInt(4) == 0 ? 1 + random.nextInt(good.length) : good.length);
        for (int changes = 1 << random.nextInt(7); changes > 0; changes--) {
            int at = random.nextInt(random.nextInt(2 * changes) == 0 ? Math.min(300, bytes.length) : bytes.length);
            bytes[at] = (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(3) - 1);
        }
        return bytes;
    }

    private int countFrames(byte[] capture) throws IOException {
        try (InputFile input = InputFile.open(Files.write(folder.resolve("in.pcap"), capture), FIRST_STREAM)) {
            Frame frame = new Frame(input.format().codec());
            int frames = 0;
            while (input.hasNext()) {
                for (Transmission transmission = input.next(); transmission.read(frame); ) {
                    frames++;
                }
            }
            return frames;
        }
    }
}
