package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.FRAME;
import static io.crosspatch.codec.tetra.Sizes.LOOK_AHEAD;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.codec.testing.Allocations;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TandemEncoderTest {
    private static final Codec IMBE = Formats.named("imbe").codec();
    private static final Codec TANDEM = Tetra.CODEC.after(IMBE);

    private final Frame frame = new Frame(TANDEM);

    @Test
    void onlyAVocodersSpeechLeavesTheStandardsEncoder() {
        assertThat(Tetra.CODEC.after(Formats.named("pcm").codec())).isSameAs(Tetra.CODEC);
        assertThat(TANDEM.after(Formats.named("pcmu").codec())).isSameAs(Tetra.CODEC);
        assertThat(TANDEM.newEncoder()).isInstanceOf(TandemEncoder.class);
        assertThat(TANDEM.name()).isEqualTo(Tetra.CODEC.name());
    }

    @ParameterizedTest
    @ValueSource(strings = {"librivox-1", "librivox-2"})
    void speechFromImbeIsAsIntelligibleAsWithTheStandardsEncoder(String clip) {
        short[] original = TestData.speech(clip);
        short[] speech = through(IMBE, original);

        assertThat(Stoi.score(original, through(TANDEM, speech)))
                .isGreaterThan(Stoi.score(original, through(Tetra.CODEC, speech)) - 0.01);
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 440, 800, 1000, 1500, 2000, 3000})
    void anAlertToneStaysATone(int hertz) {
        short[] tone = new short[60 * FRAME];
        for (int n = 0; n < tone.length; n++) {
            tone[n] = (short) (6000 * Math.sin(2 * Math.PI * hertz * n / Codec.SAMPLE_RATE));
        }

        assertThat(signalToNoiseDb(tone, through(TANDEM, tone)))
                .isGreaterThan(Math.min(15, signalToNoiseDb(tone, through(Tetra.CODEC, tone)) - 3));
    }

    @Test
    void silenceComesOutSilentAfterAnyOverload() {
        for (int seed = 0; seed < 40; seed++) {
            short[] signal = Arrays.copyOf(Extremes.signal(seed, 30), 40 * FRAME);
            short[] decoded = through(TANDEM, signal);

            assertThat(IntStream.range(35 * FRAME, decoded.length).map(n -> Math.abs(decoded[n])))
                    .allMatch(size -> size < 32);
        }
    }

    @Test
    void streamsThatShareAThreadDoNotDisturbEachOther() {
        short[] speech = TestData.speech("librivox-1");
        short[] noise = Extremes.signal(5, speech.length / FRAME);
        List<Frame> alone = Streams.encode(TANDEM, speech);
        Encoder encoder = TANDEM.newEncoder();
        Encoder neighbour = TANDEM.newEncoder();
        for (int i = 0; i < alone.size(); i++) {
            neighbour.encode(noise, i * FRAME, frame);
            encoder.encode(speech, i * FRAME, frame);
            assertThat(frame.bytes()).isEqualTo(alone.get(i).bytes());
        }
    }

    @Test
    void allocatesNothing() {
        Encoder encoder = TANDEM.newEncoder();
        short[] signal = Extremes.signal(7, 200);

        assertThat(Allocations.onceWarm(() -> {
                    for (int at = 0; at < signal.length; at += FRAME) {
                        encoder.encode(signal, at, frame);
                    }
                    encoder.reset();
                }))
                .isZero();
    }

    private static short[] through(Codec codec, short[] speech) {
        return Streams.decode(codec, Streams.encode(codec, speech));
    }

    /** Over the second half, once the coder has settled. */
    private static double signalToNoiseDb(short[] signal, short[] decoded) {
        double power = 0;
        double noise = 0;
        for (int n = signal.length / 2; n < signal.length; n++) {
            power += Math.pow(signal[n - LOOK_AHEAD], 2);
            noise += Math.pow(decoded[n] - signal[n - LOOK_AHEAD], 2);
        }
        return 10 * Math.log10(power / noise);
    }
}
