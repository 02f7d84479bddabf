package io.crosspatch.codec.imbe;

import static io.crosspatch.codec.imbe.ImbeFixtures.FEC;
import static io.crosspatch.codec.imbe.ImbeFixtures.PLAIN;
import static io.crosspatch.codec.imbe.ImbeFixtures.flip;
import static io.crosspatch.codec.imbe.ImbeFixtures.frames;
import static io.crosspatch.codec.imbe.ImbeFixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelCodingTest {
    private static final byte[] TONE = HexFormat.of().parseHex("09B0880CC621F680A82600");
    private static final byte[] CODED_TONE = HexFormat.of().parseHex("38928490D433C0BE1B91844FF058A589D839");

    @ParameterizedTest
    @ValueSource(strings = {"all-pitches", "librivox-1", "librivox-2", "silence", "tone-1011"})
    void convertsVectorsExactly(String name) {
        assertSameFrames(vector(name + ".imbe"), vector(name + ".imbe-fec"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "offair/radio-1",
                "offair/radio-2",
                "offair/radio-3",
                "harvard",
                "hts-female",
                "hts-male",
                "kristoff",
                "prompt-en",
                "prompt-it"
            })
    void convertsRealRadiosAndOtherSpeakersExactly(String name) {
        String path = "vectors/imbe/" + name;
        assertSameFrames(TestData.sharedBytes(path + ".imbe"), TestData.sharedBytes(path + ".imbe-fec"));
    }

    private static void assertSameFrames(byte[] plain, byte[] coded) {
        List<Frame> received = Streams.unpack(FEC, coded);
        assertThat(received).allMatch(frame -> !frame.isBad() && frame.correctedBits() == 0);
        assertThat(Streams.pack(PLAIN, received)).isEqualTo(plain);
        assertThat(Streams.pack(FEC, Streams.unpack(PLAIN, plain))).isEqualTo(coded);
    }

    @Test
    void correctsAndCountsAsManyErrorsAsEachCodeCan() {
        Frame frame = receive(toneWithErrorsAt(0, 23, 30, 45, 46, 50, 68, 69, 80, 91, 106, 107, 136));

        assertThat(frame.bytes()).isEqualTo(TONE);
        assertThat(frame.correctedBits()).isEqualTo(13);
        assertThat(frame.isBad()).as("one error in c0 is no cause for doubt").isFalse();
    }

    @Test
    void twoErrorsInTheFirstWordAndElevenInAllDamageAFrame() {
        assertThat(receive(toneWithErrorsAt(0, 22, 23, 24, 25, 46, 47, 48, 69, 70))
                        .isBad())
                .isFalse();

        Frame frame = receive(toneWithErrorsAt(0, 22, 23, 24, 25, 46, 47, 48, 69, 70, 71));
        assertThat(frame.isBad()).isTrue();
        assertThat(frame.bytes()).as("the bits are kept").isEqualTo(TONE);
    }

    @Test
    void reservedPitchDamagesAFrameInBothFormats() {
        for (int b0 = 0; b0 < 256; b0++) {
            byte[] bits = new byte[11];
            bits[0] = (byte) (b0 & 0xFC);
            bits[10] = (byte) ((b0 & 3) << 1);
            List<Frame> plain = Streams.unpack(PLAIN, bits);

            assertThat(plain.get(0).isBad()).as("b0 = %d", b0).isEqualTo(b0 > 207);
            assertThat(receive(Streams.pack(FEC, plain)).isBad())
                    .as("b0 = %d", b0)
                    .isEqualTo(b0 > 207);
        }
    }

    @Test
    void deadChannelCondemnsEvenCleanFramesUntilReset() {
        Framer framer = FEC.newFramer();
        Frame[] frames = Frame.array(Imbe.CODEC, 1);
        byte[] noise = new byte[18];
        Random random = new Random(2);
        for (int i = 0; i < 100; i++) {
            random.nextBytes(noise);
            framer.unpack(noise, 0, frames);
        }

        framer.unpack(CODED_TONE, 0, frames);
        assertThat(frames[0].isBad()).isTrue();

        framer.reset();
        framer.unpack(CODED_TONE, 0, frames);
        assertThat(frames[0].isBad()).isFalse();
    }

    @Test
    void lostFrameIsSentAsSilence() {
        List<Frame> lost = List.of(new Frame(Imbe.CODEC));

        assertThat(Streams.pack(PLAIN, lost)).asHexString().isEqualTo("040CFD7BFB7DF27B3D9E44");
        assertThat(Streams.pack(FEC, lost)).asHexString().isEqualTo("6C42E85DE2E8269363D981F9BE23B18AE004");
    }

    /** Positions count through c0 to c7, before interleaving. */
    private static byte[] toneWithErrorsAt(int... positions) {
        byte[] vectors = new byte[18];
        Interleaver.deinterleave(CODED_TONE, 0, vectors);
        for (int position : positions) {
            flip(vectors, position);
        }
        byte[] block = new byte[18];
        Interleaver.interleave(vectors, block, 0);
        return block;
    }

    private static Frame receive(byte[] block) {
        return Streams.unpack(FEC, block).get(0);
    }
}
