package io.crosspatch.codec.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.crosspatch.codec.testing.TestData;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoiTest {
    private final short[] speech = TestData.speech("librivox-1");

    @ParameterizedTest
    @ValueSource(ints = {0, 400, 12_000, -80})
    void delayAndLevelDoNotCount(int delay) {
        short[] later = new short[speech.length + delay];
        for (int i = Math.max(0, delay); i < later.length; i++) {
            later[i] = (short) (speech[i - delay] / 2);
        }
        assertThat(Stoi.delaySamples(speech, later)).isEqualTo(delay);
        assertThat(Stoi.score(speech, later)).isGreaterThan(0.99);
    }

    @Test
    void theScoreFallsAsNoiseRises() {
        assertThat(Stoi.score(speech, withNoise(20))).isBetween(0.9, 0.995);
        assertThat(Stoi.score(speech, withNoise(0))).isBetween(0.6, 0.85);
        assertThat(Stoi.score(speech, withNoise(-15))).isLessThan(0.6);
    }

    @Test
    void otherSpeechAndMissingSpeechScoreLow() {
        assertThat(Stoi.score(speech, TestData.speech("librivox-2"))).isLessThan(0.5);
        assertThat(Stoi.score(speech, Arrays.copyOf(speech, speech.length / 2))).isBetween(0.3, 0.6);
        assertThat(Stoi.score(speech, new short[0])).isZero();
    }

    @Test
    void aSilentReferenceIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Stoi.score(new short[8000], speech));
    }

    @Test
    void levelIsRelativeToFullScale() {
        assertThat(Stoi.levelDb(new short[] {16_384, -16_384})).isCloseTo(-6.02, within(0.01));
    }

    private short[] withNoise(double snrDb) {
        double deviation = 32_768 * Math.pow(10, (Stoi.levelDb(speech) - snrDb) / 20);
        Random random = new Random(1);
        short[] noisy = new short[speech.length];
        for (int i = 0; i < noisy.length; i++) {
            noisy[i] = (short) ((speech[i] + deviation * random.nextGaussian()) / 4);
        }
        return noisy;
    }
}
