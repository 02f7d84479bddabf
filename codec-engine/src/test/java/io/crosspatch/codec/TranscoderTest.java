package io.crosspatch.codec;

import static io.crosspatch.codec.Conversions.PCM;
import static io.crosspatch.codec.Conversions.convert;
import static io.crosspatch.codec.Conversions.pcm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TranscoderTest {
    private static final Format IMBE = Formats.named("imbe");
    private static final Format TETRA = Formats.named("tetra");

    private final short[] speech = Arrays.copyOfRange(TestData.speech("librivox-1"), 8000, 16_037);
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();

    @Test
    void nothingInGivesNothingOut() {
        assertThat(convert(PCM, TETRA, new byte[0])).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 79, 80, 81, 8037})
    void waveformsKeepTheirSampleCount(int samples) {
        byte[] linear = pcm(Arrays.copyOf(speech, samples));
        assertThat(convert(PCM, Formats.named("l16"), linear)).isEqualTo(linear);
        assertThat(convert(PCM, Formats.named("pcma"), linear)).hasSize(samples);
    }

    @Test
    void aVocoderGetsTheSpeechUnchangedAndPaddedWithZeros() {
        assertThat(convert(PCM, TETRA, pcm(speech)))
                .isEqualTo(Streams.pack(TETRA, Streams.encode(TETRA.codec(), speech)));
    }

    @Test
    void framesOfDifferentLengthsMeetWithNothingLost() {
        byte[] imbe = convert(PCM, IMBE, pcm(speech));
        short[] decoded = Streams.decode(IMBE.codec(), Streams.unpack(IMBE, imbe));
        Codec tandem = TETRA.codec().after(IMBE.codec());

        assertThat(convert(IMBE, TETRA, imbe)).isEqualTo(Streams.pack(TETRA, Streams.encode(tandem, decoded)));
    }

    @ParameterizedTest
    @CsvSource({"imbe, imbe-fec", "tetra, cod"})
    void withinOneCodecOnlyTheFramingChanges(String bare, String framed) {
        Format from = Formats.named(bare);
        Format to = Formats.named(framed);
        byte[] frames = convert(PCM, from, pcm(speech));
        assertThat(convert(to, from, convert(from, to, frames))).isEqualTo(frames);
    }

    @Test
    void aFrameOfAModeThatTheOutputCannotCarryIsEncodedAgain() {
        Format amr = Conversions.usable("amr");
        Format slots = Formats.named("amr-fec");
        short[] wholeSlots = Arrays.copyOf(speech, 16 * 480);
        byte[] fast = convert(PCM, amr.with("mode", "12.2"), pcm(wholeSlots));
        byte[] slow = convert(PCM, amr.with("mode", "4.75"), pcm(wholeSlots));
        byte[] mixed = new byte[fast.length + slow.length];
        ByteBuffer.wrap(mixed).put(fast).put(slow);

        byte[] carried = convert(slots, amr, convert(amr, slots, mixed));

        assertThat(carried).hasSize(2 * slow.length).endsWith(slow);
        assertThat(Stoi.score(wholeSlots, TestData.pcmSamples(convert(amr, PCM, Arrays.copyOf(carried, slow.length)))))
                .isGreaterThan(0.75);
    }

    @Test
    void aLastSlotIsFilledWithCodedSilence() {
        Format slots = Formats.named("tetra-fec");
        Frame speechFrame = Streams.encode(TETRA.codec(), speech).get(0);
        Frame silence = new Frame(TETRA.codec());
        TETRA.codec().writeSilence(silence);
        assertThat(convert(TETRA, slots, Streams.pack(TETRA, List.of(speechFrame))))
                .isEqualTo(Streams.pack(slots, List.of(speechFrame, silence)));
    }

    @Test
    void inputMayBeCutAnywhereAndEachStreamStartsAfresh() {
        byte[] input = pcm(speech);
        Transcoder transcoder = new Transcoder(PCM, IMBE, output::write);
        Random random = new Random(1);
        for (int stream = 0; stream < 2; stream++) {
            output.reset();
            for (int at = 0; at < input.length; ) {
                int length = Math.min(random.nextInt(400), input.length - at);
                transcoder.write(input, at, length);
                at += length;
            }
            transcoder.finish();
            assertThat(output.toByteArray()).isEqualTo(convert(PCM, IMBE, input));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 12})
    void frameCannotBeGivenALengthThatItDoesNotHold(int length) {
        Frame frame = new Frame(IMBE.codec());

        assertThatIndexOutOfBoundsException().isThrownBy(() -> frame.setGood(length));
        assertThat(frame.isBad()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"imbe, 12", "pcm, 161"})
    void inputThatIsCutShortIsRefused(String name, int bytes) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> convert(Formats.named(name), TETRA, new byte[bytes]))
                .withMessage("the " + name + " input is cut short");
    }
}
