package io.crosspatch.codec.tetrapol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import io.crosspatch.codec.testing.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TetrapolEncoderTest {
    @ParameterizedTest
    @ValueSource(strings = {"librivox-1", "librivox-2"})
    void keepsTheLevelAndBeatsTheStandardsSearch(String clip) {
        short[] speech = TestData.speech(clip);
        short[] standard = Streams.decode(
                Tetrapol.CODEC,
                Streams.unpack(Formats.named("tetrapol"), Vectors.read("tetrapol/" + clip + ".tetrapol")));
        short[] heard = roundTrip(speech);
        assertThat(Stoi.levelDb(heard)).isCloseTo(Stoi.levelDb(speech), within(0.6));
        assertThat(Stoi.score(speech, heard)).isGreaterThan(Stoi.score(speech, standard) + 0.015);
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 440, 697, 1000, 1500, 1750, 2600, 3250})
    void keepsTheLevelOfATone(int hertz) {
        short[] tone = signal(k -> 8000 * Math.sin(2 * Math.PI * hertz * k / 8000));
        assertThat(Stoi.levelDb(roundTrip(tone))).isCloseTo(Stoi.levelDb(tone), within(1.5));
    }

    @Test
    void silenceStaysSilent() {
        assertThat(roundTrip(new short[1600])).containsOnly(0);
    }

    @Test
    void recoversFromFullScaleSignals() {
        Random random = new Random(1);
        short[] speech = TestData.speech("librivox-2");
        List<IntToDoubleFunction> extremes = List.of(
                k -> Short.MIN_VALUE,
                k -> k % 2 * 65535 - 32768,
                k -> k / 20 % 2 * 65535 - 32768,
                k -> random.nextInt(-32768, 32768),
                k -> k % 57 == 0 ? 32767 : 0);
        for (IntToDoubleFunction extreme : extremes) {
            short[] before = signal(extreme);
            short[] both = Arrays.copyOf(before, before.length + speech.length);
            System.arraycopy(speech, 0, both, before.length, speech.length);
            short[] heard = Arrays.copyOfRange(roundTrip(both), before.length, both.length);
            assertThat(Stoi.score(speech, heard)).isGreaterThan(0.85);
        }
    }

    private static short[] signal(IntToDoubleFunction sample) {
        short[] signal = new short[16000];
        for (int k = 0; k < signal.length; k++) {
            signal[k] = (short) sample.applyAsDouble(k);
        }
        return signal;
    }

    private static short[] roundTrip(short[] speech) {
        List<Frame> frames = Streams.encode(Tetrapol.CODEC, speech);
        assertThat(frames).allMatch(frame -> Parameters.isWellFormed(frame.bytes()), "is well-formed");
        return Streams.decode(Tetrapol.CODEC, frames);
    }
}
