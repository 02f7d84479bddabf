package io.crosspatch.codec.imbe;

import static io.crosspatch.codec.imbe.ImbeFixtures.FEC;
import static io.crosspatch.codec.imbe.ImbeFixtures.LAG;
import static io.crosspatch.codec.imbe.ImbeFixtures.frames;
import static io.crosspatch.codec.imbe.ImbeFixtures.gainDb;
import static io.crosspatch.codec.imbe.ImbeFixtures.rms;
import static io.crosspatch.codec.imbe.ImbeFixtures.roundTrip;
import static io.crosspatch.codec.imbe.ImbeFixtures.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.codec.testing.Allocations;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImbeEncoderTest {
    @ParameterizedTest
    @ValueSource(doubles = {21.2, 33.3, 47.7, 64.2, 90.8, 121.3})
    void steadyVowelIsVoicedAtItsPitch(double period) {
        List<Frame> frames = Streams.encode(Imbe.CODEC, vowel(period, 3200));

        for (Frame frame : frames.subList(8, 20)) {
            QuantizerValues values = values(frame);
            assertThat((double) Pitch.periodSamples(values.pitchIndex())).isCloseTo(period, within(0.2 + period / 300));
            assertThat(IntStream.rangeClosed(1, 9)).allMatch(values::isVoiced);
        }
    }

    @Test
    void noiseIsUnvoicedAndKeepsItsLevel() {
        Random random = new Random(4);
        short[] noise = new short[32_000];
        for (int n = 0; n < noise.length; n++) {
            noise[n] = (short) (1000 * random.nextGaussian());
        }

        assertThat(Streams.encode(Imbe.CODEC, noise).stream()
                        .filter(frame -> values(frame).isVoiced(6))
                        .count())
                .isLessThan(20);
        assertThat(gainDb(noise, roundTrip(noise))).isBetween(-1.5, 1.5);
    }

    @Test
    void speechLagsByTheStatedDelays() {
        double lags = 0;
        for (int start = 800; start < 960; start += 20) {
            short[] burst = new short[3200];
            System.arraycopy(vowel(40, 800), 0, burst, start, 800);
            lags += centreOfEnergy(roundTrip(burst)) - centreOfEnergy(burst);
        }

        assertThat(lags / 8).isCloseTo(LAG, within(12.0));
    }

    @Test
    void digitalSilenceStaysSilent() {
        assertThat(rms(roundTrip(new short[8000]), 0, 8000)).isLessThan(2);
    }

    @Test
    void syncBitAlternatesFromZero() {
        assertThat(Streams.encode(Imbe.CODEC, new short[640]))
                .extracting(frame -> frame.bytes()[10] & 1)
                .containsExactly(0, 1, 0, 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 10, 61, 62, 200, 100_000})
    void fullScaleSquareWaveMakesLegalFramesAndLeavesNoTrace(int halfPeriod) {
        short[] speech = new short[16_000];
        for (int n = 0; n < 4000; n++) {
            speech[n] = n / halfPeriod % 2 == 0 ? Short.MIN_VALUE : Short.MAX_VALUE;
        }
        short[] vowel = vowel(50, 8000);
        System.arraycopy(vowel, 0, speech, 8000, 8000);

        assertThat(Streams.encode(Imbe.CODEC, speech))
                .noneMatch(frame -> QuantizerValues.hasReservedPitch(frame.bytes()));
        assertThat(rms(roundTrip(speech), 12_000, 16_000)).isCloseTo(rms(vowel, 0, 8000), withinPercentage(15));
    }

    @Test
    void resetEncoderIsAsNew() {
        Encoder encoder = Imbe.CODEC.newEncoder();
        Frame frame = new Frame(Imbe.CODEC);
        short[] earlier = TestData.speech("librivox-2");
        for (int i = 0; i < 77; i++) {
            encoder.encode(earlier, 160 * i, frame);
        }
        encoder.reset();

        short[] speech = Arrays.copyOfRange(TestData.speech("librivox-1"), 8000, 24_000);
        List<Frame> expected = Streams.encode(Imbe.CODEC, speech);
        for (int i = 0; i < expected.size(); i++) {
            encoder.encode(speech, 160 * i, frame);
            assertThat(frame.bytes())
                    .as("frame %d", i)
                    .isEqualTo(expected.get(i).bytes());
        }
    }

    @Test
    void encodingAllocatesNothing() {
        short[] speech = TestData.speech("librivox-2");
        Encoder encoder = Imbe.CODEC.newEncoder();
        Framer framer = FEC.newFramer();
        Frame[] frames = Frame.array(Imbe.CODEC, 1);
        byte[] block = new byte[18];

        assertThat(Allocations.onceWarm(() -> {
                    for (int at = 0; at < speech.length; at += 160) {
                        encoder.encode(speech, at, frames[0]);
                        framer.pack(frames, block, 0);
                    }
                    encoder.reset();
                }))
                .isZero();
    }

    private static short[] vowel(double period, int length) {
        short[] vowel = new short[length];
        for (int n = 0; n < length; n++) {
            double sum = 0;
            for (int l = 1; l < 0.46 * period; l++) {
                sum += 2000.0 / l * Math.cos(2 * Math.PI * l * n / period + l * l);
            }
            vowel[n] = (short) sum;
        }
        return vowel;
    }

    private static double centreOfEnergy(short[] speech) {
        double moment = 0;
        double energy = 0;
        for (int n = 0; n < speech.length; n++) {
            moment += (double) n * speech[n] * speech[n];
            energy += speech[n] * speech[n];
        }
        return moment / energy;
    }
}
