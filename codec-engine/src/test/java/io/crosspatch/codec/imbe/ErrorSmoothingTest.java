package io.crosspatch.codec.imbe;

import static io.crosspatch.codec.imbe.ImbeFixtures.flip;
import static io.crosspatch.codec.imbe.ImbeFixtures.frames;
import static io.crosspatch.codec.imbe.ImbeFixtures.values;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Frame;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorSmoothingTest {
    private static final int VOICING_VECTOR_IN_DOUBT = 1 << 4;

    private final Frame frame = frames("tone-1011").get(0);

    @ParameterizedTest
    @CsvSource({"0, 0, 0, 0", "5, 0.001, 0, 1", "5, 0.001, 16, 2", "0, 0.02, 0, 2", "1, 0.02, 16, 3"})
    void theWorseTheChannelTheMoreHarmonicsAreTakenForVoiced(int errors, float rate, int doubtful, int voiced) {
        SpeechModel model = unvoiced(3000, 200, 50, 10);
        ErrorFigures.record(frame, errors, rate, doubtful);

        new AdaptiveSmoother().smooth(model, 75_000, frame);

        assertThat(IntStream.rangeClosed(1, 4).filter(l -> model.voiced[l])).hasSize(voiced);
    }

    @Test
    void sumOfAmplitudesIsLimited() {
        SpeechModel model = unvoiced(30_720, 10_240);

        new AdaptiveSmoother().smooth(model, 75_000, frame);

        assertThat(model.amplitudes).startsWith(0, 15_360, 5120);
    }

    @Test
    void implausibleBitIsSoftenedOnlyWhereTheChannelCastsDoubtOnIt() {
        Frame speech = frames("librivox-1").get(0);
        float[] sent = logAmplitudes(speech);
        flip(speech.bytes(), 12); // the first bit of u1: the top bit of a coefficient

        ErrorFigures.record(speech, 3, 0.05f, VOICING_VECTOR_IN_DOUBT);
        double untreated = distance(sent, logAmplitudes(speech));
        ErrorFigures.record(speech, 3, 0.05f, 1 << 1);
        double treated = distance(sent, logAmplitudes(speech));

        assertThat(treated).isLessThan(0.7 * untreated);
    }

    private static float[] logAmplitudes(Frame frame) {
        float[] logAmplitudes = new float[Pitch.MAX_HARMONICS + 1];
        new AmplitudeDecoder().decode(frame, values(frame), logAmplitudes);
        return logAmplitudes;
    }

    private static double distance(float[] a, float[] b) {
        return Math.sqrt(IntStream.range(0, a.length)
                .mapToDouble(l -> Math.pow(a[l] - b[l], 2))
                .sum());
    }

    private static SpeechModel unvoiced(float... amplitudes) {
        SpeechModel model = new SpeechModel();
        model.harmonics = amplitudes.length;
        System.arraycopy(amplitudes, 0, model.amplitudes, 1, amplitudes.length);
        return model;
    }
}
