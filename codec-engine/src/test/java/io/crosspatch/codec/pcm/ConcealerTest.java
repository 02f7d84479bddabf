package io.crosspatch.codec.pcm;

import static io.crosspatch.codec.Decoder.Outcome.DECODED;
import static io.crosspatch.codec.Decoder.Outcome.MUTED;
import static io.crosspatch.codec.Decoder.Outcome.REPEATED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConcealerTest {
    private static final Codec LINEAR = Formats.named("l16").codec();
    private static final Codec MU_LAW = Formats.named("pcmu").codec();

    @Test
    void aGapIsRepeatedForSixtyMillisecondsThenMuted() {
        List<Frame> frames = withGap(tone(50), 5, 13);
        Decoder decoder = LINEAR.newDecoder();
        assertThat(frames.subList(0, 14).stream().map(frame -> decoder.decode(frame, new short[80], 0)))
                .endsWith(DECODED, REPEATED, REPEATED, REPEATED, REPEATED, REPEATED, REPEATED, MUTED, MUTED, DECODED);

        short[] heard = Streams.decode(LINEAR, frames);
        assertThat(Stoi.levelDb(Arrays.copyOfRange(heard, 655, 705)) - Stoi.levelDb(tone(50)))
                .as("half way through the fade")
                .isCloseTo(-6, within(0.5));
        assertThat(Arrays.copyOfRange(heard, 880, 1040)).containsOnly(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 33, 57, 100, 140})
    void aSteadyPitchCrossesOneLostFrame(int period) {
        short[] tone = tone(period);
        short[] heard = Streams.decode(LINEAR, withGap(tone, 5, 6));
        for (int i = 400; i < 480; i++) {
            assertThat((int) heard[i]).isCloseTo(tone[i], within(1));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8})
    void neitherEndOfAGapClicks(int lostFrames) {
        short[] sweep = new short[1600];
        for (int i = 0; i < sweep.length; i++) {
            sweep[i] = (short) (i * 10 * Math.sin(i * (0.05 + i * 4e-5)));
        }
        short[] heard = Streams.decode(LINEAR, withGap(sweep, 10, 10 + lostFrames));
        assertThat(largestStep(heard)).isLessThanOrEqualTo(largestStep(sweep));
    }

    @Test
    void onlyTheFirstThreeMillisecondsAfterAGapAreTouched() {
        short[] speech = Arrays.copyOfRange(TestData.speech("librivox-1"), 8000, 9600);
        short[] heard = Streams.decode(LINEAR, withGap(speech, 5, 7));
        assertThat(heard).startsWith(Arrays.copyOf(speech, 400)).endsWith(Arrays.copyOfRange(speech, 584, 1600));
    }

    @Test
    void silenceComesBeforeTheFirstGoodFrameOfEachStream() {
        Decoder decoder = LINEAR.newDecoder();
        Frame good = Streams.encode(LINEAR, tone(50)).get(0);
        short[] heard = new short[80];
        for (int stream = 0; stream < 2; stream++) {
            assertThat(decoder.decode(new Frame(LINEAR), heard, 0)).isEqualTo(MUTED);
            assertThat(heard).containsOnly(0);
            decoder.decode(good, heard, 0);
            assertThat(heard).isEqualTo(Arrays.copyOf(tone(50), 80));
            decoder.reset();
        }
    }

    /** The STOI columns of docs/g711.md. */
    @ParameterizedTest
    @CsvSource({"3, 0.992, 0.981", "10, 0.973, 0.929", "20, 0.932, 0.837"})
    void concealedSpeechIsClearerThanSpeechWithHoles(int lossPercent, double concealed, double withHoles) {
        assertThat(meanStoi(lossPercent, Frame::setLost)).isCloseTo(concealed, within(0.001));
        assertThat(meanStoi(lossPercent, MU_LAW::writeSilence)).isCloseTo(withHoles, within(0.001));
    }

    /** Over two clips and five random losses of 20 ms packets. */
    private static double meanStoi(int lossPercent, Consumer<Frame> lose) {
        double sum = 0;
        for (String clip : List.of("librivox-1", "librivox-2")) {
            short[] speech = TestData.speech(clip);
            for (int seed = 1; seed <= 5; seed++) {
                List<Frame> frames = Streams.encode(MU_LAW, speech);
                SplittableRandom random = new SplittableRandom(seed);
                for (int i = 0; i + 1 < frames.size(); i += 2) {
                    if (random.nextInt(100) < lossPercent) {
                        frames.subList(i, i + 2).forEach(lose);
                    }
                }
                sum += Stoi.score(speech, Streams.decode(MU_LAW, frames));
            }
        }
        return sum / 10;
    }

    private static short[] tone(int period) {
        short[] tone = new short[1600];
        for (int i = 0; i < tone.length; i++) {
            tone[i] = (short) Math.round(10_000 * Math.sin(2 * Math.PI * i / period));
        }
        return tone;
    }

    private static List<Frame> withGap(short[] speech, int firstLost, int nextGood) {
        List<Frame> frames = Streams.encode(LINEAR, speech);
        frames.subList(firstLost, nextGood).forEach(Frame::setLost);
        return frames;
    }

    private static int largestStep(short[] speech) {
        int largest = 0;
        for (int i = 1; i < speech.length; i++) {
            largest = Math.max(largest, Math.abs(speech[i] - speech[i - 1]));
        }
        return largest;
    }
}
