package io.crosspatch.codec.tetrapol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelFramerTest {
    private static final Format PLAIN = Formats.named("tetrapol");
    private static final Format CODED = Formats.named("tetrapol-fec");
    private static final byte[] SPEECH = Vectors.read("tetrapol/librivox-1.tetrapol");

    @ParameterizedTest
    @CsvSource({
        "librivox-1, '', uhf, 0, 00",
        "librivox-2, '', uhf, 0, 00",
        "librivox-1, .uhf-scr67-asb10, uhf, 67, 10",
        "librivox-2, .uhf-scr67-asb10, UHF, 67, 10",
        "librivox-1, .vhf-scr0-asb00, vhf, 0, 00",
        "librivox-1, .vhf-scr118-asb01, vhf, 118, 01",
        "librivox-2, .vhf-scr118-asb01, vhf, 118, 01",
        "offair/tones, '', uhf, 0, 00",
        "offair/one-frame, .uhf-scr118-asb10, uhf, 118, 10"
    })
    void isExactBothWays(String clip, String variant, String band, String scrambling, String asb) {
        byte[] plain = Vectors.read("tetrapol/" + clip + ".tetrapol");
        byte[] coded = Vectors.read("tetrapol/" + clip + variant + ".tetrapol-fec");
        Format cell = CODED.with("band", band).with("scrambling", scrambling);

        assertThat(Streams.pack(cell.with("asb", asb), Streams.unpack(PLAIN, plain)))
                .isEqualTo(coded);

        List<Frame> received = Streams.unpack(cell, coded);
        assertThat(Streams.pack(PLAIN, received)).isEqualTo(plain);
        assertThat(received)
                .allMatch(frame -> frame.correctedBits() == 0)
                .allMatch(frame -> !frame.isBad() || !Parameters.isWellFormed(frame.bytes()));
    }

    @Test
    void correctsAnyTwoErrorsInTheProtectedBits() {
        Format vhf = CODED.with("band", "vhf");
        byte[] plain = Arrays.copyOfRange(SPEECH, 900, 915);
        byte[] coded = Streams.pack(vhf, Streams.unpack(PLAIN, plain));
        for (int first = 0; first < 52; first++) {
            for (int second = 0; second < first; second++) {
                byte[] damaged = coded.clone();
                for (int position : new int[] {Band.VHF.position(first), Band.VHF.position(second)}) {
                    damaged[position / 8] ^= (byte) (0x80 >> position % 8);
                }
                Frame frame = Streams.unpack(vhf, damaged).get(0);
                assertThat(frame.bytes()).isEqualTo(plain);
                assertThat(frame.isBad()).isFalse();
                assertThat(frame.correctedBits()).isEqualTo(2);
            }
        }
    }

    @Test
    void noiseAndTheWrongCellAreRejected() {
        byte[] noise = new byte[1000 * ChannelFramer.BLOCK_BYTES];
        new Random(1).nextBytes(noise);
        assertThat(Streams.unpack(CODED, noise))
                .filteredOn(frame -> !frame.isBad())
                .hasSizeLessThan(5);

        byte[] coded = Vectors.read("tetrapol/librivox-1.uhf-scr67-asb10.tetrapol-fec");
        assertThat(Streams.unpack(CODED, coded))
                .filteredOn(frame -> !frame.isBad())
                .hasSizeLessThan(5);
    }

    @ParameterizedTest
    @CsvSource({"band, hf", "scrambling, 128", "scrambling, -1", "scrambling, 1.5", "asb, 2", "colour, red"})
    void wrongOptionsAreNamed(String option, String value) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CODED.with(option, value))
                .withMessageContaining(option);
    }
}
