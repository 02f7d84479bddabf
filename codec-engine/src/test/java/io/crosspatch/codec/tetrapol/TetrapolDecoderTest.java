package io.crosspatch.codec.tetrapol;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Decoder.Outcome;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import io.crosspatch.codec.testing.Vectors;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TetrapolDecoderTest {
    @ParameterizedTest
    @ValueSource(strings = {"librivox-1", "librivox-2"})
    void matchesTheModelOnSpeech(String clip) {
        short[] model = TestData.pcmSamples(Vectors.read("tetrapol/" + clip + ".tetrapol.model.pcm"));
        short[] difference = Streams.decode(Tetrapol.CODEC, frames(clip));
        assertThat(difference).hasSameSizeAs(model);
        for (int k = 0; k < model.length; k++) {
            difference[k] -= model[k];
        }
        assertThat(Stoi.levelDb(difference)).isLessThan(Stoi.levelDb(model) - 80);
    }

    @ParameterizedTest
    @ValueSource(strings = {"librivox-1", "librivox-2", "offair/tones"})
    void readsEveryFieldAsTheModelDoes(String clip) {
        List<String> rows = new String(Vectors.read("tetrapol/" + clip + ".params.csv"), StandardCharsets.UTF_8)
                .lines()
                .skip(1)
                .toList();
        List<Frame> frames = frames(clip);
        Parameters parameters = new Parameters();
        assertThat(rows).hasSameSizeAs(frames);
        for (int i = 0; i < rows.size(); i++) {
            byte[] bits = frames.get(i).bytes();
            parameters.read(bits);
            StringBuilder row = new StringBuilder().append(i);
            IntStream.of(parameters.larCodes).forEach(code -> row.append(',').append(code));
            for (Subframe s : parameters.subframes) {
                row.append(",%d,%d,%d,%d,%d,%d,"
                        .formatted(
                                s.lagCode,
                                s.pitchGainCode,
                                s.pulseGainCode,
                                s.decimationCode,
                                s.pulseCode,
                                s.grid().position(s.pulseCode, 0)));
                IntStream.range(0, s.grid().pulses())
                        .forEach(pulse -> row.append(s.grid().sign(s.pulseCode, pulse) > 0 ? '+' : '-'));
            }
            assertThat(row + (Parameters.isWellFormed(bits) ? ",1" : ",0")).isEqualTo(rows.get(i));
        }
    }

    @Test
    void tonesFromARadioNeitherRunAwayNorDie() {
        short[] heard = Streams.decode(Tetrapol.CODEC, frames("offair/tones"));
        for (int frame = 135; frame < 775; frame += 10) {
            assertThat(Stoi.levelDb(Arrays.copyOfRange(heard, 160 * frame, 160 * (frame + 10))))
                    .as("frame %d", frame)
                    .isBetween(-36.0, -10.0);
        }
        assertThat(peak(heard)).isLessThan(24000);
        assertThat(Arrays.copyOfRange(heard, 160 * 782, heard.length)).containsOnly(0);
    }

    @Test
    void pitchGainAboveOneDoesNotRunAway() {
        Parameters parameters = new Parameters();
        parameters.read(TetrapolCodec.bitsOf(new Frame(Tetrapol.CODEC)));
        for (Subframe subframe : parameters.subframes) {
            subframe.lagCode = 61;
            subframe.pitchGainCode = 7;
            subframe.pulseGainCode = 4;
        }
        Frame frame = new Frame(Tetrapol.CODEC);
        parameters.write(frame.bytes());
        frame.setGood(Rpcelp.FRAME_BYTES);
        assertThat(peak(Streams.decode(Tetrapol.CODEC, Collections.nCopies(500, frame))))
                .isBetween(200, 4000);
    }

    @Test
    void cipherTextIsMutedUntilSpeechReturns() {
        List<Frame> speech = frames("librivox-1").subList(40, 80);
        List<Frame> stream = new ArrayList<>(speech);
        stream.addAll(randomFrames(1000));
        stream.addAll(speech);
        List<Outcome> outcomes = outcomes(stream);
        assertThat(Collections.frequency(outcomes.subList(40, 1040), Outcome.MUTED))
                .isGreaterThan(980);
        assertThat(outcomes.subList(1041, 1080)).containsOnly(Outcome.DECODED);
    }

    @Test
    void framerMarksCipherTextSoThatItIsNotPassedOn() {
        byte[] file = new byte[1000 * Rpcelp.FRAME_BYTES];
        new Random(2).nextBytes(file);
        List<Frame> frames = Streams.unpack(Formats.named("tetrapol"), file);
        assertThat(frames.stream().filter(Frame::isBad).count()).isGreaterThan(980);
        assertThat(Streams.pack(Formats.named("tetrapol"), frames))
                .as("the bits are kept")
                .isEqualTo(file);
    }

    @Test
    void twoIllFormedFramesInSpeechArePlayed() {
        List<Frame> stream = new ArrayList<>(frames("librivox-1").subList(40, 50));
        stream.addAll(
                5,
                randomFrames(10).stream()
                        .filter(f -> !Parameters.isWellFormed(f.bytes()))
                        .limit(2)
                        .toList());
        assertThat(outcomes(stream)).hasSize(12).containsOnly(Outcome.DECODED);
    }

    @Test
    void recoversFromAnyBits() {
        List<Frame> speech = frames("librivox-1");
        List<Frame> stream = new ArrayList<>();
        for (Frame frame : randomFrames(5000)) {
            stream.addAll(List.of(frame, speech.get(0)));
        }
        stream.addAll(speech);
        short[] heard = Streams.decode(Tetrapol.CODEC, stream);
        short[] clean = Streams.decode(Tetrapol.CODEC, speech);
        assertThat(Stoi.score(clean, Arrays.copyOfRange(heard, heard.length - clean.length, heard.length)))
                .isGreaterThan(0.98);
    }

    private static List<Frame> frames(String clip) {
        return Streams.unpack(Formats.named("tetrapol"), Vectors.read("tetrapol/" + clip + ".tetrapol"));
    }

    private static List<Frame> randomFrames(int count) {
        Random random = new Random(1);
        Frame[] frames = Frame.array(Tetrapol.CODEC, count);
        for (Frame frame : frames) {
            random.nextBytes(frame.bytes());
            frame.setGood(Rpcelp.FRAME_BYTES);
        }
        return List.of(frames);
    }

    private static List<Outcome> outcomes(List<Frame> frames) {
        Decoder decoder = Tetrapol.CODEC.newDecoder();
        short[] heard = new short[Rpcelp.FRAME_SAMPLES];
        return frames.stream().map(frame -> decoder.decode(frame, heard, 0)).toList();
    }

    private static int peak(short[] speech) {
        return IntStream.range(0, speech.length)
                .map(k -> Math.abs(speech[k]))
                .max()
                .orElseThrow();
    }
}
