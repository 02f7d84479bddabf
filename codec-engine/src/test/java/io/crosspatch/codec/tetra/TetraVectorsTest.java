package io.crosspatch.codec.tetra;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every bit and every sample equals that of the ETSI reference program. */
class TetraVectorsTest {
    private static final String VECTORS = "vectors/tetra/";

    @ParameterizedTest
    @ValueSource(strings = {"librivox-1", "librivox-2"})
    void codesSpeech(String clip) throws NoSuchAlgorithmException {
        assertCodes(clip, TestData.speech(clip));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"clipped-speech", "quiet-speech", "dc-step", "dtmf", "silence", "square", "sweep", "white-noise"
            })
    void codesTestSignals(String name) throws NoSuchAlgorithmException {
        assertCodes(name, TestData.wavSamples(TestData.bytes(VECTORS + name + ".wav")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"harvard", "hts-female", "hts-male", "kristoff", "prompt-en", "prompt-it", "overload"})
    void codesClipsThatMayNotBeRedistributed(String name) {
        String folder = name.equals("overload") ? VECTORS : "speech/";
        short[] speech = TestData.wavSamples(TestData.sharedBytes(folder + name + ".wav"));
        byte[] frames = TestData.sharedBytes(VECTORS + name + ".tetra");

        assertThat(encode(speech)).isEqualTo(frames);
        assertThat(decode(Tetra.PACKED, frames)).isEqualTo(TestData.sharedBytes(VECTORS + name + ".tetra.pcm"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"speech-clean", "bfi-patterns", "bfi-first", "random-bits", "random-overload"})
    void decodesSerialFiles(String name) throws NoSuchAlgorithmException {
        assertHash(name + ".cod.pcm", decode(Tetra.SERIAL, TestData.bytes(VECTORS + name + ".cod")));
    }

    @Test
    void encodesExtremeSignals() throws NoSuchAlgorithmException {
        assertHash("extreme-signal.tetra", encode(Extremes.signal(1, 12_000)));
    }

    @Test
    void decodesExtremeFrames() throws NoSuchAlgorithmException {
        assertHash("extreme-frames.tetra.pcm", decode(Tetra.PACKED, Extremes.frames(1, 20_000)));
    }

    private static void assertCodes(String name, short[] speech) throws NoSuchAlgorithmException {
        byte[] frames = TestData.bytes(VECTORS + name + ".tetra");
        assertThat(encode(speech)).isEqualTo(frames);
        assertHash(name + ".tetra.pcm", decode(Tetra.PACKED, frames));
    }

    private static void assertHash(String name, byte[] output) throws NoSuchAlgorithmException {
        String hash =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(output));
        assertThat(new String(TestData.bytes(VECTORS + "SHA256SUMS"), US_ASCII).lines())
                .contains(hash + "  " + name);
    }

    private static byte[] encode(short[] speech) {
        return Streams.pack(Tetra.PACKED, Streams.encode(Tetra.CODEC, speech));
    }

    private static byte[] decode(Format format, byte[] file) {
        short[] speech = Streams.decode(Tetra.CODEC, Streams.unpack(format, file));
        ByteBuffer pcm = ByteBuffer.allocate(speech.length * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        pcm.asShortBuffer().put(speech);
        return pcm.array();
    }
}
