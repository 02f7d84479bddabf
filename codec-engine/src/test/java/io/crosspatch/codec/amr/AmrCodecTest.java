package io.crosspatch.codec.amr;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Decoder.Outcome;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Transcoder;
import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.Programs;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import io.crosspatch.codec.testing.Vectors;
import io.crosspatch.codec.testing.VocoderContract;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmrCodecTest extends VocoderContract {
    private static final Format AMR = Formats.named("amr");

    @Override
    protected Format format() {
        return Formats.named("amr-fec");
    }

    @BeforeEach
    void requireTheLibrary() {
        try {
            AMR.requireCodec();
        } catch (IllegalStateException e) {
            Programs.require(false, e.getMessage());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "librivox-1, 8bee1bbe898e77d1bfea3bb3e156499d76ce0b647140ad2358b15243ce2d26f2",
        "librivox-2, ea75f2211f77ec57d3772632cbe2018806f615819abfb794c9648c17b19efe7a"
    })
    void isExactBothWays(String clip, String decodedSha256) throws NoSuchAlgorithmException {
        byte[] file = Vectors.read("amr/" + clip + ".amr");
        short[] speech = TestData.speech(clip);
        assertThat(Streams.pack(AMR, Streams.encode(AMR.codec(), speech))).isEqualTo(file);

        ByteBuffer pcm = ByteBuffer.allocate(2 * speech.length).order(ByteOrder.LITTLE_ENDIAN);
        pcm.asShortBuffer().put(Streams.decode(AMR.codec(), Streams.unpack(AMR, file)));
        assertThat(Vectors.sha256(pcm.array())).isEqualTo(decodedSha256);
    }

    @ParameterizedTest
    @CsvSource({"5.15, 14", "5.90, 16", "6.7, 18", "7.4, 20", "7.95, 21", "10.2, 27", "12.2, 32"})
    void otherModesAreEncodedAgainForTetra(String mode, int frameBytes) {
        short[] speech = TestData.speech("librivox-2");
        List<Frame> frames = Streams.encode(AMR.with("mode", mode).codec(), speech);
        assertThat(frames).allMatch(frame -> frame.length() == frameBytes);

        ByteArrayOutputStream slots = new ByteArrayOutputStream();
        Transcoder transcoder = new Transcoder(AMR, format(), slots::write);
        Streams.unpack(AMR, Streams.pack(AMR, frames)).forEach(transcoder::write);
        short[] heard = Streams.decode(AMR.codec(), Streams.unpack(format(), slots.toByteArray()));
        assertThat(Stoi.score(speech, heard)).isGreaterThan(0.8);
    }

    @Test
    void pauseIsFilledWithComfortNoise() {
        List<Frame> speech = Streams.unpack(AMR, Vectors.read("amr/librivox-1.amr"));
        Decoder decoder = AMR.codec().newDecoder();
        short[] heard = new short[AmrCodec.FRAME_SAMPLES];
        speech.subList(0, 60).forEach(frame -> decoder.decode(frame, heard, 0));
        Frame frame = new Frame(AMR.codec());
        for (String hex : List.of("440000000000", "7C", "7C", "7C", "7C", "7C", "7C", "7C", "7C", "7C", "7C")) {
            frame.setGood(HexFormat.of().parseHex(hex), 0, hex.length() / 2);
            assertThat(format().codec().accepts(frame)).isFalse();
            assertThat(decoder.decode(frame, heard, 0)).isEqualTo(Outcome.DECODED);
        }
        frame.setLost();
        assertThat(decoder.decode(frame, heard, 0)).isEqualTo(Outcome.MUTED);
        assertThat(Stoi.levelDb(heard)).isGreaterThan(-60);
    }

    @Test
    void noBitsOrLengthHarmTheLibrary() {
        Decoder decoder = AMR.codec().newDecoder();
        Frame frame = new Frame(AMR.codec());
        short[] heard = new short[AmrCodec.FRAME_SAMPLES];
        Random random = new Random(1);
        int decoded = 0;
        for (int i = 0; i < 20_000; i++) {
            random.nextBytes(frame.bytes());
            int rightLength = Math.max(0, FrameType.frameBytes(frame.bytes()[0]));
            frame.setGood(i % 10 == 0 ? random.nextInt(33) : rightLength);
            decoded += decoder.decode(frame, heard, 0) == Outcome.DECODED ? 1 : 0;
        }
        assertThat(decoded)
                .as("speech and comfort noise with the quality bit set")
                .isBetween(4500, 5600);
    }
}
