package io.crosspatch.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.TestData;
import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.Live;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Field faults over real sockets: {@code play} talks on one leg of a gateway, and {@code record} hears another. */
class ThroughGatewayTest {
    private static final short[] SPEECH = Clips.speech(1800);
    private static final byte[] FRAMES = Clips.encode("imbe", SPEECH);

    private String played = "";
    private LegCounters talker = new LegCounters();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"--swaps 100% --duplicates 30%", "--burst 180ms"})
    void disorderChangesNoFrame(String faults) throws Exception {
        assertThat(cross(speech(), faults, "imbe", "imbe")).startsWith(FRAMES);
    }

    @Test
    void lostFramesAreConcealedInPlace() throws Exception {
        short[] heard = Clips.decode("imbe", cross(speech(), "--loss 8% --loss-run 2", "imbe", "imbe"));

        assertThat(talker.get(Count.FRAMES_LOST)).isPositive();
        assertThat(played).contains(", " + talker.get(Count.FRAMES_LOST) + " of them lost");
        assertThat(Stoi.score(Clips.decode("imbe", FRAMES), heard)).isBetween(0.75, 0.999);
    }

    @Test
    void bitErrorsAreCorrectedAndCounted() throws Exception {
        short[] heard = TestData.wavSamples(cross(speech(), "--bit-errors 2%", "pcma", "wav"));

        // 2 % of 90 frames of 144 bits is 259, and 7 bits of each frame have no code.
        assertThat(talker.get(Count.CORRECTED_BITS)).isBetween(190L, 300L);
        assertThat(Stoi.score(Clips.decode("imbe", FRAMES), heard)).isGreaterThan(0.9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tetra", "pcmu"})
    void aRealRadioIsHeard(String codec) throws Exception {
        Path radio = TestData.sharedFile("vectors/imbe/offair/radio-1.imbe-fec");

        short[] heard = TestData.wavSamples(cross(radio, "", codec, "wav"));

        assertThat(Stoi.score(Clips.decode("imbe-fec", Files.readAllBytes(radio)), heard))
                .isGreaterThan(0.75);
    }

    private Path speech() throws IOException {
        return Files.write(folder.resolve("in.imbe"), FRAMES);
    }

    private byte[] cross(Path file, String faults, String codec, String extension) throws IOException, ConfigException {
        int in = Live.freePort();
        int out = Live.freePort();
        Path heard = folder.resolve("heard." + extension);
        try (Gateway gateway = Live.start("""
                patches:
                  - name: fire
                    legs:
                      - {name: in, protocol: rtp, codec: imbe-fec, listen: %d, allow: [127.0.0.1], playout-delay: 500ms}
                      - {name: out, protocol: rtp, codec: %s, listen: 0, peer: %d}
                """.formatted(in, codec, out))) {
            Invocation record = Invocation.recording(out, heard, "--codec " + codec);
            played = new Invocation("play", file, in, "--codec imbe-fec", faults).output();
            assertThat(record.output()).contains(" 0 lost");
            talker = Live.leg(gateway, "in").counters();
        }
        return Files.readAllBytes(heard);
    }
}
