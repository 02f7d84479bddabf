package io.crosspatch.codec;

import static io.crosspatch.codec.Conversions.PCM;
import static io.crosspatch.codec.Conversions.convert;
import static io.crosspatch.codec.Conversions.usable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.TestData;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class EveryPairTest {
    /** Four seconds, and a few samples that fill no format's block. */
    private static final short[] SPEECH = Arrays.copyOf(TestData.speech("librivox-1"), 32_037);

    /** The least STOI after no vocoder, one, and two. */
    private static final double[] INTELLIGIBILITY = {0.99, 0.85, 0.78};

    private static final Map<String, byte[]> CODED = new HashMap<>();

    static Stream<Arguments> pairs() {
        return Formats.all().stream()
                .flatMap(from -> Formats.all().stream().map(to -> Arguments.of(from.name(), to.name())));
    }

    @ParameterizedTest(name = "{0} to {1}")
    @MethodSource("pairs")
    void speechKeepsItsLengthLevelAndIntelligibility(String fromName, String toName) {
        Format from = usable(fromName);
        Format to = usable(toName);
        byte[] input = CODED.computeIfAbsent(fromName, name -> convert(PCM, from, Conversions.pcm(SPEECH)));

        short[] heard = TestData.pcmSamples(convert(to, PCM, convert(from, to, input)));

        long vocoders = Stream.of(from.codec(), to.codec())
                .filter(codec -> codec.bytesPerSample() == 0)
                .map(Codec::name)
                .distinct()
                .count();
        assertThat(heard.length).as("length").isEqualTo(padded(padded(SPEECH.length, from), to));
        assertThat(Stoi.levelDb(heard)).as("level").isCloseTo(Stoi.levelDb(SPEECH), within(2.0));
        assertThat(Stoi.score(SPEECH, heard)).as("STOI").isGreaterThan(INTELLIGIBILITY[(int) vocoders]);
    }

    private static int padded(int samples, Format format) {
        int step = format.codec().bytesPerSample() > 0
                ? 1
                : format.framesPerBlock() * format.codec().frameSamples();
        return (samples + step - 1) / step * step;
    }
}
