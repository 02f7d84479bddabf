package io.crosspatch.codec.imbe;

import static io.crosspatch.codec.imbe.ImbeFixtures.FEC;
import static io.crosspatch.codec.imbe.ImbeFixtures.frames;
import static io.crosspatch.codec.imbe.ImbeFixtures.gainDb;
import static io.crosspatch.codec.imbe.ImbeFixtures.rms;
import static io.crosspatch.codec.imbe.ImbeFixtures.roundTrip;
import static io.crosspatch.codec.imbe.ImbeFixtures.vector;
import static io.crosspatch.codec.imbe.ImbeFixtures.withBitErrors;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Frame;
import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each floor lies a little below the score that was measured, so that a fault in any stage shows. */
class SpeechQualityTest {
    @ParameterizedTest
    @CsvSource({"librivox-1, 1, 0.895", "librivox-2, 1, 0.91", "librivox-1, 0.06, 0.895", "librivox-2, 2.5, 0.905"})
    void roundTripIsIntelligibleAndHasUnityGainAtAnyLevel(String clip, double scale, double floor) {
        short[] speech = TestData.speech(clip);
        for (int n = 0; n < speech.length; n++) {
            speech[n] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, scale * speech[n]));
        }
        short[] heard = roundTrip(speech);

        assertThat(gainDb(speech, heard)).isBetween(-1.0, 1.0);
        assertThat(Stoi.score(speech, heard)).isGreaterThan(floor);
    }

    @ParameterizedTest
    @CsvSource({"0, 0.88", "0.02, 0.875", "0.05, 0.855"})
    void op25FramesSurviveBitErrors(double errorRate, double floor) {
        List<Frame> frames = Streams.unpack(FEC, withBitErrors(vector("librivox-1.imbe-fec"), errorRate));

        assertThat(Stoi.score(TestData.speech("librivox-1"), Streams.decode(Imbe.CODEC, frames)))
                .isGreaterThan(floor);
    }

    @ParameterizedTest
    @CsvSource({"radio-1, 0.95", "radio-2, 0.865", "radio-3, 0.825"})
    void realRadiosSurviveASecondCoding(String name, double floor) {
        byte[] blocks = TestData.sharedBytes("vectors/imbe/offair/" + name + ".imbe-fec");
        short[] speech = Streams.decode(Imbe.CODEC, Streams.unpack(FEC, blocks));

        assertThat(Stoi.score(speech, roundTrip(speech))).isGreaterThan(floor);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 425, 697, 1000, 1011, 1477, 1900, 2600, 3300})
    void toneKeepsItsLevel(int hertz) {
        short[] tone = new short[8000];
        for (int n = 0; n < tone.length; n++) {
            tone[n] = (short) (3000 * Math.sin(2 * Math.PI * hertz * n / 8000));
        }

        assertThat(20 * Math.log10(rms(roundTrip(tone), 2000, 8000) / rms(tone, 2000, 8000)))
                .isBetween(-1.5, 1.5);
    }
}
