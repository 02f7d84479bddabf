package io.crosspatch.codec.imbe;

import static io.crosspatch.codec.imbe.ImbeFixtures.frames;
import static io.crosspatch.codec.imbe.ImbeFixtures.values;
import static io.crosspatch.codec.imbe.ImbeFixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.crosspatch.codec.Frame;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParametersTest {
    @ParameterizedTest
    @ValueSource(strings = {"all-pitches", "librivox-1"})
    void decodedParametersMatchTheVectors(String name) {
        List<String> lines = new String(vector(name + ".params.jsonl"), StandardCharsets.UTF_8)
                .lines()
                .toList();
        List<Frame> frames = frames(name);
        assertThat(frames).hasSameSizeAs(lines);
        AmplitudeDecoder decoder = new AmplitudeDecoder();
        float[] logAmplitudes = new float[Pitch.MAX_HARMONICS + 1];
        SpeechModel model = new SpeechModel();

        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            QuantizerValues values = values(frames.get(i));
            decoder.decode(frames.get(i), values, logAmplitudes);
            model.set(values, logAmplitudes);

            assertThat(IntStream.range(0, model.harmonics + 3)
                            .mapToDouble(values::get)
                            .toArray())
                    .as("b of frame %d", i)
                    .isEqualTo(numbers(line, "b"));
            assertThat(2 * Math.PI / model.periodSamples).isCloseTo(numbers(line, "w0")[0], within(1e-6));
            double[] amplitudes = numbers(line, "M");
            String voiced = field(line, "voiced");
            for (int l = 1; l <= amplitudes.length; l++) {
                assertThat(model.voiced[l]).as("frame %d, harmonic %d", i, l).isEqualTo(voiced.charAt(l - 1) == '1');
                assertThat((double) model.amplitudes[l])
                        .as("frame %d, harmonic %d", i, l)
                        .isCloseTo(amplitudes[l - 1], withinPercentage(0.01));
            }
        }
    }

    @Test
    void valuesOfEveryPitchAreWrittenAsTheyWereRead() {
        for (Frame frame : frames("all-pitches")) {
            byte[] written = new byte[Imbe.FRAME_BYTES];
            values(frame).drainTo(written);
            assertThat(written).isEqualTo(frame.bytes());
        }
    }

    private static double[] numbers(String line, String key) {
        return Arrays.stream(field(line, key).split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static String field(String line, String key) {
        Matcher matcher =
                Pattern.compile("\"" + key + "\":[\\[\"]?([-+.,e0-9]*[0-9])").matcher(line);
        assertThat(matcher.find()).as(key).isTrue();
        return matcher.group(1);
    }
}
