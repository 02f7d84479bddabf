package io.crosspatch.gateway.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplerTest {
    private static final double AMPLITUDE = 30_000;

    @ParameterizedTest
    @ValueSource(ints = {1000, 6000, 8001, 11_025, 16_000, 44_100, 44_101, 48_000, 192_000, 768_000})
    void theSpeechBandKeepsItsLevelAndTiming(int rateHz) {
        for (double share : new double[] {0.03, 0.25, 0.45}) {
            double hz = share * Math.min(rateHz, 8000);
            short[] heard = resampleOneSecond(rateHz, hz);
            assertThat(heard.length).isEqualTo(8000);
            assertThat(errorDb(heard, AMPLITUDE, hz)).as("at %s Hz", hz).isLessThan(-70);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {11_025, 16_000, 44_100, 44_101, 48_000, 192_000})
    void higherSoundDoesNotFoldIntoIt(int rateHz) {
        for (double hz : new double[] {4010, 4500, 0.49 * rateHz}) {
            assertThat(errorDb(resampleOneSecond(rateHz, hz), 0, hz))
                    .as("at %s Hz", hz)
                    .isLessThan(-85);
        }
    }

    private static short[] resampleOneSecond(int rateHz, double hz) {
        FloatBuffer tone = FloatBuffer.allocate(rateHz);
        for (int i = 0; i < rateHz; i++) {
            tone.put(i, (float) (AMPLITUDE * Math.sin(2 * Math.PI * hz * i / rateHz)));
        }
        Resampler resampler = new Resampler(rateHz, (samples, offset, length) -> {
            int count = Math.min(length, tone.remaining());
            tone.get(samples, offset, count);
            return count;
        });
        short[] heard = new short[9000];
        return Arrays.copyOf(heard, resampler.read(heard));
    }

    /** Against a tone, and away from the ends, where the input's sudden start and stop ring. */
    private static double errorDb(short[] heard, double amplitude, double hz) {
        double energy = 0;
        for (int i = 1000; i < 7000; i++) {
            energy += Math.pow(heard[i] - amplitude * Math.sin(2 * Math.PI * hz * i / 8000), 2);
        }
        return 10 * Math.log10(energy / 6000 / (AMPLITUDE * AMPLITUDE / 2));
    }
}
