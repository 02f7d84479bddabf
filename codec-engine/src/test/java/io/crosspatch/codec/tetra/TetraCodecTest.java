package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.FRAME;
import static io.crosspatch.codec.tetra.Tetra.CODEC;
import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Decoder.Outcome;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.testing.Allocations;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TetraCodecTest {
    private final short[] speech = TestData.speech("librivox-1");
    private final short[] output = new short[FRAME];
    private final Frame frame = new Frame(CODEC);
    private final Frame lost = new Frame(CODEC);

    @Test
    void reportsWhereEachFramesSpeechCameFrom() {
        Decoder decoder = CODEC.newDecoder();
        assertThat(decoder.decode(lost, output, 0)).as("nothing to repeat").isEqualTo(Outcome.MUTED);
        assertThat(peak(output)).isLessThan(8);

        CODEC.writeSilence(frame);
        assertThat(decoder.decode(frame, output, 0)).isEqualTo(Outcome.DECODED);
        assertThat(decoder.decode(lost, output, 0)).isEqualTo(Outcome.REPEATED);

        frame.setGood(Tetra.FRAME_BYTES - 1);
        assertThat(decoder.decode(frame, output, 0)).as("cut short").isEqualTo(Outcome.REPEATED);
    }

    @Test
    void concealsALostFrameLikeADamagedOne() {
        List<Frame> frames = Streams.encode(CODEC, speech);
        short[] clean = Streams.decode(CODEC, frames);
        frames.get(40).markDamaged();
        short[] concealed = Streams.decode(CODEC, frames);
        frames.get(40).setLost();

        assertThat(Streams.decode(CODEC, frames)).isEqualTo(concealed).isNotEqualTo(clean);
    }

    @Test
    void decodesAnyBitPatternAndIgnoresThePadding() {
        Random random = new Random(3);
        Decoder decoder = CODEC.newDecoder();
        Decoder twin = CODEC.newDecoder();
        short[] twinOutput = new short[FRAME];
        for (int i = 0; i < 3000; i++) {
            random.nextBytes(frame.bytes());
            if (i < 256) {
                Arrays.fill(frame.bytes(), (byte) i);
            }
            frame.setGood(Tetra.FRAME_BYTES);
            assertThat(decoder.decode(frame, output, 0)).isEqualTo(Outcome.DECODED);
            frame.bytes()[Tetra.FRAME_BYTES - 1] ^= 0x7F;
            twin.decode(frame, twinOutput, 0);
            assertThat(twinOutput).isEqualTo(output);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pcm", "imbe"})
    void resetEncoderEqualsANewOne(String source) {
        Codec codec = CODEC.after(Formats.named(source).codec());
        Encoder used = codec.newEncoder();
        Frame expected = new Frame(CODEC);
        short[] signal = Extremes.signal(4, 600);
        for (int start = 0; start < signal.length; start += 4 * FRAME) {
            used.reset();
            Encoder fresh = codec.newEncoder();
            for (int at = start; at < start + 4 * FRAME; at += FRAME) {
                used.encode(signal, at, frame);
                fresh.encode(signal, at, expected);
                assertThat(frame.bytes()).isEqualTo(expected.bytes());
            }
        }
    }

    @Test
    void resetDecoderEqualsANewOne() {
        Decoder used = CODEC.newDecoder();
        short[] expected = new short[FRAME];
        List<Frame> frames = Streams.unpack(Tetra.PACKED, Extremes.frames(5, 600));
        for (int start = 0; start < frames.size(); start += 4) {
            used.reset();
            Decoder fresh = CODEC.newDecoder();
            for (Frame next : frames.subList(start, start + 4)) {
                assertThat(used.decode(next, output, 0)).isEqualTo(fresh.decode(next, expected, 0));
                assertThat(output).isEqualTo(expected);
            }
        }
    }

    @Test
    void speechComesOutLateByTheStatedDelay() {
        short[] decoded = Streams.decode(CODEC, Streams.encode(CODEC, speech));
        int bestDelay = 0;
        long bestMatch = 0;
        for (int delay = 0; delay < FRAME; delay++) {
            long match = 0;
            for (int n = delay; n < speech.length; n++) {
                match += (long) speech[n - delay] * decoded[n];
            }
            if (match > bestMatch) {
                bestMatch = match;
                bestDelay = delay;
            }
        }
        assertThat(bestDelay).isEqualTo(CODEC.encoderDelaySamples() + CODEC.decoderDelaySamples());
    }

    @Test
    void silenceFramesQuietenTheDecoderFromAnyState() {
        List<Frame> noise = Streams.unpack(Tetra.PACKED, Extremes.frames(6, 2000));
        CODEC.writeSilence(frame);
        for (int start = 0; start < noise.size(); start += 5) {
            List<Frame> frames = new ArrayList<>(noise.subList(start, start + 5));
            frames.addAll(List.of(frame, frame, frame));
            short[] decoded = Streams.decode(CODEC, frames);

            assertThat(peak(Arrays.copyOfRange(decoded, 6 * FRAME, decoded.length)))
                    .as("after the first silence frame")
                    .isLessThan(16);
        }
    }

    @Test
    void allocatesNothing() {
        Encoder encoder = CODEC.newEncoder();
        Decoder decoder = CODEC.newDecoder();
        short[] signal = Extremes.signal(7, 200);

        assertThat(Allocations.onceWarm(() -> {
                    for (int at = 0; at < signal.length; at += FRAME) {
                        encoder.encode(signal, at, frame);
                        decoder.decode(frame, output, 0);
                        decoder.decode(lost, output, 0);
                    }
                    CODEC.writeSilence(frame);
                    encoder.reset();
                    decoder.reset();
                }))
                .isZero();
    }

    @Test
    void aStreamsStateIsSmall() {
        assertThat(Allocations.onceWarm(CODEC::newEncoder)).isBetween(1L, 32_000L);
        assertThat(Allocations.onceWarm(CODEC::newDecoder)).isBetween(1L, 8_000L);
    }

    private static int peak(short[] samples) {
        return IntStream.range(0, samples.length)
                .map(n -> Math.abs(samples[n]))
                .max()
                .orElseThrow();
    }
}
