package io.crosspatch.gateway.file;

import static io.crosspatch.gateway.file.Samples.chunk;
import static io.crosspatch.gateway.file.Samples.chunkHeader;
import static io.crosspatch.gateway.file.Samples.fmt;
import static io.crosspatch.gateway.file.Samples.join;
import static io.crosspatch.gateway.file.Samples.wav;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.Programs;
import io.crosspatch.codec.testing.TestData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavKindTest {
    private static final byte[] PCM = Samples.speech("pcm");
    private static final byte[] MONO = fmt(1, 1, 8000, 16);

    @TempDir
    Path folder;

    @Test
    void otherChunksAreSkippedWhereverTheyStand() {
        byte[] odd = chunk("LIST", new byte[100_001]);
        assertThat(read(wav(odd, MONO, odd, chunk("data", PCM), odd))).isEqualTo(PCM);
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 0x7FFF_0000L, 0x7FFF_F000L, 0x7FFF_FFFFL, 0x8000_0000L, 0xFFFF_FFFFL})
    void anUnsetLengthMeansAllThatFollows(long size) {
        assertThat(read(join(wav(MONO), chunkHeader("data", size), PCM))).isEqualTo(PCM);
    }

    @Test
    void aChunkMayLackItsPadding() {
        assertThat(read(wav(MONO, chunkHeader("LIST", 3), new byte[3], chunk("data", PCM))))
                .isEqualTo(PCM);
    }

    @Test
    void aLengthThatOverflowedIsNotBelieved() {
        byte[] file = wav(MONO, chunk("data", PCM));
        ByteSource huge = new ByteSource(Path.of("a.wav"), new ByteArrayInputStream(file), file.length + (1L << 32));
        assertThat(new WavHeader(huge).dataBytes()).isEqualTo(Span.TO_THE_END);
    }

    @Test
    void rf64TakesItsLengthFromItsOwnChunk() {
        assertThat(read(join(Samples.rf64(PCM), chunk("LIST", new byte[8])))).isEqualTo(PCM);
    }

    @Test
    void companded8KilohertzSoundKeepsItsCodes() {
        byte[] bothZeros = {0x7F, (byte) 0xFF, 0};
        assertThat(Samples.convert("a.wav", wav(fmt(7, 1, 8000, 8), chunk("data", bothZeros)), "pcmu"))
                .isEqualTo(bothZeros);
    }

    @Test
    void channelsAreAveragedAndWildFloatsClipped() {
        float[] pairs = {0.5f, 0, Float.NaN, -0.5f, 1e30f, Float.POSITIVE_INFINITY};
        byte[] data = new byte[24];
        ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(pairs);
        assertThat(TestData.pcmSamples(read(wav(fmt(3, 2, 8000, 32), chunk("data", data)))))
                .containsExactly(8192, -8192, 32_767);
    }

    @ParameterizedTest
    @CsvSource({
        "ffmpeg -i in.wav -ar 44100 -af pan=stereo|c0=c0|c1=c0 -f wav -, 30",
        "ffmpeg -i in.wav -ar 48000 -c:a pcm_s24le -f wav -, 30",
        "ffmpeg -i in.wav -ar 96000 -c:a pcm_f64le -rf64 always -f wav -, 30",
        "ffmpeg -i in.wav -ar 11025 -c:a pcm_s32le -f wav -, 30",
        "ffmpeg -i in.wav -c:a pcm_s64le -f wav -, 90",
        "ffmpeg -i in.wav -ar 16000 -c:a pcm_alaw -f wav -, 30",
        "sox in.wav -r 22050 -c 6 -e float -t wav -, 30",
        "sox in.wav -r 32000 -e mu-law -t wav -, 30",
        "sox in.wav -B -c 2 -t wav -, 90",
        "sox -D in.wav -b 8 -t wav -, 20"
    })
    void whatOtherProgramsPipeOutComesBackAsTheSameWave(String command, int leastSnrDb)
            throws IOException, InterruptedException {
        Files.write(folder.resolve("in.wav"), TestData.bytes("speech/librivox-1.wav"));
        List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
        words.set(0, Programs.require(words.get(0)));
        Process writer = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        short[] heard = TestData.pcmSamples(read(writer.getInputStream().readAllBytes()));
        assertThat(writer.waitFor()).isZero();

        short[] speech = TestData.speech("librivox-1");
        assertThat(heard.length).isBetween(speech.length, speech.length + 1);
        short[] error = new short[speech.length];
        for (int i = 0; i < error.length; i++) {
            error[i] = (short) (heard[i] - speech[i]);
        }
        assertThat(Stoi.levelDb(speech) - Stoi.levelDb(error)).isGreaterThan(leastSnrDb);
    }

    @Test
    void eachFaultIsNamed() {
        byte[] data = chunk("data", PCM);
        byte[] whole = wav(MONO, data);
        assertRefused(Arrays.copyOf(whole, 30), "ends within its WAV header");
        assertRefused(Arrays.copyOf(whole, 1044), "it has 1000 of the 3840 bytes");
        assertRefused(wav(MONO, chunk("data", new byte[0]), chunk("LIST", new byte[8])), "holds no speech");
        assertRefused(wav(data, MONO), "no 'fmt' chunk");
        assertRefused(wav(fmt(0x11, 1, 8000, 4), data), "holds ADPCM");
        assertRefused(wav(fmt(1, 257, 8000, 16), data), "257 channels");
        assertRefused(wav(fmt(1, 1, 999, 16), data), "999 Hz");
        assertRefused(wav(fmt(1, 1, 768_001, 16), data), "768001 Hz");
        assertRefused(wav(MONO, new byte[8000], data), "more than 1000 chunks");
        assertRefused(PCM, "is not a WAV file");
    }

    private static void assertRefused(byte[] file, String cause) {
        assertThatThrownBy(() -> read(file)).isInstanceOf(FileException.class).hasMessageContaining(cause);
    }

    private static byte[] read(byte[] file) {
        return Samples.convert("a.wav", file, "pcm");
    }
}
