package io.crosspatch.codec;

import static io.crosspatch.codec.Conversions.PCM;
import static io.crosspatch.codec.Conversions.convert;
import static io.crosspatch.codec.Conversions.usable;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.Allocations;
import io.crosspatch.codec.testing.TestData;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every format owes the gateway, whichever codec it holds. */
class EveryFormatTest {
    private static final short[] SPEECH = Arrays.copyOf(TestData.speech("librivox-2"), 24_000);
    private static final int NOISE_BLOCKS = 600;

    static Stream<String> formats() {
        return Formats.all().stream().map(Format::name);
    }

    /** AMR's speech codec is the system's, and calls into it allocate. */
    static Stream<String> formatsOfJavaCodecs() {
        return formats().filter(name -> !Formats.named(name).codec().name().equals("amr"));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void anyBitsKeepTimeAndLeaveLaterSpeechUnharmed(String name) {
        Format format = usable(name);
        ByteArrayOutputStream input = new ByteArrayOutputStream();
        input.writeBytes(anyBits(format));
        input.writeBytes(convert(PCM, format, Conversions.pcm(SPEECH)));

        short[] heard = TestData.pcmSamples(convert(format, PCM, input.toByteArray()));

        int noiseSamples =
                NOISE_BLOCKS * format.framesPerBlock() * format.codec().frameSamples();
        assertThat(heard.length).isEqualTo(noiseSamples + SPEECH.length);
        short[] lastTwoSeconds = Arrays.copyOfRange(heard, heard.length - 16_000, heard.length);
        assertThat(Stoi.score(Arrays.copyOfRange(SPEECH, 8000, SPEECH.length), lastTwoSeconds))
                .isGreaterThan(0.8);
    }

    @ParameterizedTest
    @MethodSource("formats")
    void anyBitsCanBeReframedAsWholeBlocks(String name) {
        Format from = usable(name);
        int frames = NOISE_BLOCKS * from.framesPerBlock();
        for (Format to : Formats.all()) {
            if (to.codec().name().equals(from.codec().name())) {
                byte[] heard = convert(to, PCM, convert(from, to, anyBits(from)));
                assertThat(heard.length)
                        .as(to.name())
                        .isEqualTo(2 * frames * to.codec().frameSamples());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("formats")
    void lossEndsInQuiet(String name) {
        Format format = usable(name);
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        Transcoder transcoder = new Transcoder(format, g711OtherThan(name), output::write);
        byte[] speech = convert(PCM, format, Conversions.pcm(SPEECH));
        transcoder.write(speech, 0, speech.length);
        for (int lost = 0; lost < 100; lost++) {
            transcoder.write(new Frame(format.codec()));
        }
        byte[] end = Arrays.copyOfRange(output.toByteArray(), output.size() - 800, output.size());
        byte[] heard = convert(g711OtherThan(name), PCM, end);
        assertThat(Stoi.levelDb(TestData.pcmSamples(heard))).isLessThan(-50);
    }

    @ParameterizedTest
    @MethodSource("formats")
    void reframingAllocatesNothing(String name) {
        Format format = usable(name);
        assertThat(allocated(format, format, convert(PCM, format, Conversions.pcm(SPEECH))))
                .isZero();
    }

    @ParameterizedTest
    @MethodSource("formatsOfJavaCodecs")
    void encodingDecodingAndConcealingAllocateNothing(String name) {
        Format format = Formats.named(name);
        Format other = g711OtherThan(name);
        byte[] speech = convert(PCM, other, Conversions.pcm(SPEECH));
        assertThat(allocated(other, format, speech)).as("encoding").isZero();
        assertThat(allocated(format, other, convert(other, format, speech)))
                .as("decoding")
                .isZero();
        assertThat(allocated(format, other, anyBits(format)))
                .as("decoding noise")
                .isZero();
    }

    /** A format whose codec differs, so that frames cannot simply pass through. */
    private static Format g711OtherThan(String name) {
        return Formats.named(name.equals("pcmu") ? "pcma" : "pcmu");
    }

    /** For a whole stream that ends in lost frames. */
    private static long allocated(Format from, Format to, byte[] input) {
        ByteBuffer output = ByteBuffer.allocate(1 << 20);
        Transcoder transcoder = new Transcoder(from, to, output::put);
        Frame lost = new Frame(from.codec());
        long bytes = Allocations.onceWarm(() -> {
            output.clear();
            transcoder.write(input, 0, input.length);
            for (int i = 0; i < 10; i++) {
                transcoder.write(lost);
            }
            transcoder.finish();
        });
        assertThat(output.position()).isPositive();
        return bytes;
    }

    /** Runs of random blocks and of one random byte throughout, then all zeros and all ones. */
    private static byte[] anyBits(Format format) {
        Random random = new Random(format.name().hashCode());
        ByteArrayOutputStream blocks = new ByteArrayOutputStream();
        byte[] block = new byte[format.maxBlockBytes()];
        for (int count = 0; count < NOISE_BLOCKS; count++) {
            if (count < 400) {
                random.nextBytes(block);
            } else if (count % 25 == 0) {
                Arrays.fill(block, (byte) (count < 550 ? random.nextInt() : count < 575 ? 0 : -1));
            }
            while (format.blockBytes(block[0]) < 0) {
                block[0] = (byte) random.nextInt();
            }
            blocks.write(block, 0, format.blockBytes(block[0]));
        }
        return blocks.toByteArray();
    }
}
