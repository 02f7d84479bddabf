package io.crosspatch.codec.imbe;

import static io.crosspatch.codec.imbe.ImbeFixtures.FEC;
import static io.crosspatch.codec.imbe.ImbeFixtures.PLAIN;
import static io.crosspatch.codec.imbe.ImbeFixtures.frames;
import static io.crosspatch.codec.imbe.ImbeFixtures.rms;
import static io.crosspatch.codec.imbe.ImbeFixtures.vector;
import static io.crosspatch.codec.imbe.ImbeFixtures.withBitErrors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Decoder.Outcome;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.codec.testing.Allocations;
import io.crosspatch.codec.testing.Streams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImbeDecoderTest {
    private final Decoder decoder = Imbe.CODEC.newDecoder();
    private final Frame lost = new Frame(Imbe.CODEC);
    private final short[] speech = new short[160];

    @Test
    void testToneHasItsLevelAndFrequency() {
        short[] tone = Streams.decode(Imbe.CODEC, frames("tone-1011"));

        assertThat(rms(tone, 640, 8640)).isCloseTo(1307, withinPercentage(6));
        long cycles = IntStream.range(640, 8640)
                .filter(n -> tone[n - 1] < 0 && tone[n] >= 0)
                .count();
        assertThat(cycles).isBetween(1010L, 1011L);
    }

    @ParameterizedTest
    @CsvSource({"librivox-1, 2012", "librivox-2, 1975"})
    void op25FramesAreAsLoudAsInOp25(String clip, double op25Rms) {
        short[] decoded = Streams.decode(Imbe.CODEC, frames(clip));

        assertThat(rms(decoded, 0, decoded.length)).isCloseTo(op25Rms, withinPercentage(10));
    }

    @Test
    void thereIsSilenceBeforeTheFirstGoodFrame() {
        Arrays.fill(speech, (short) 99);

        assertThat(decoder.decode(lost, speech, 0)).isEqualTo(Outcome.MUTED);
        assertThat(speech).containsOnly(0);
    }

    @Test
    void gapIsRepeatedThreeTimesThenFadesToComfortNoise() {
        List<Frame> tone = frames("tone-1011");
        tone.forEach(frame -> decoder.decode(frame, speech, 0));

        for (int repeat = 0; repeat < 3; repeat++) {
            assertThat(decoder.decode(lost, speech, 0)).isEqualTo(Outcome.REPEATED);
            assertThat(rms(speech, 0, 160)).isBetween(300.0, 1400.0);
        }
        assertThat(decoder.decode(lost, speech, 0)).isEqualTo(Outcome.MUTED);
        assertThat(rms(speech, 135, 160)).isLessThan(5);
        assertThat(decoder.decode(lost, speech, 0)).isEqualTo(Outcome.MUTED);
        assertThat(rms(speech, 0, 160)).isBetween(2.0, 4.0);

        assertThat(decoder.decode(tone.get(0), speech, 0)).isEqualTo(Outcome.DECODED);
        assertThat(rms(speech, 130, 160)).isGreaterThan(1000);
    }

    @Test
    void poorChannelMutesWithoutRepeating() {
        Frame frame = frames("tone-1011").get(0);
        decoder.decode(frame, speech, 0);
        ErrorFigures.record(frame, 9, 0.088f, 0);
        frame.markDamaged();

        assertThat(decoder.decode(frame, speech, 0)).isEqualTo(Outcome.MUTED);
    }

    @Test
    void reservedPitchIsConcealedEvenInAFrameCalledGood() {
        Frame frame = frames("tone-1011").get(0);
        decoder.decode(frame, speech, 0);
        frame.bytes()[0] = (byte) 0xFF;

        assertThat(decoder.decode(frame, speech, 0)).isEqualTo(Outcome.REPEATED);
    }

    @Test
    void anyBitsLeaveNothingBehindThatSilenceDoesNotClear() {
        byte[] noise = new byte[11 * 18 * 200];
        new Random(3).nextBytes(noise);
        List<Frame> frames = new ArrayList<>(Streams.unpack(PLAIN, noise));
        frames.addAll(Streams.unpack(FEC, noise));
        Frame silence = new Frame(Imbe.CODEC);
        Imbe.CODEC.writeSilence(silence);

        for (int i = 0; i < frames.size(); i++) {
            decoder.decode(frames.get(i), speech, 0);
            if (i % 10 == 9) {
                decoder.decode(silence, speech, 0);
                decoder.decode(silence, speech, 0);
                assertThat(rms(speech, 0, 160)).as("after frame %d", i).isBetween(0.1, 10.0);
            }
        }
    }

    @Test
    void streamsThatShareAThreadDoNotDisturbEachOther() {
        List<Frame> noise = Streams.unpack(FEC, vector("all-pitches.imbe-fec"));
        List<Frame> frames = Streams.unpack(FEC, vector("librivox-1.imbe-fec"));
        frames.subList(60, 70).forEach(Frame::setLost);
        Decoder neighbour = Imbe.CODEC.newDecoder();
        short[] crowded = new short[160 * frames.size()];
        for (int i = 0; i < frames.size(); i++) {
            neighbour.decode(noise.get(i % noise.size()), speech, 0);
            decoder.decode(frames.get(i), crowded, 160 * i);
        }
        assertThat(crowded).isEqualTo(Streams.decode(Imbe.CODEC, frames));
    }

    @Test
    void resetDecoderIsAsNew() {
        Streams.unpack(FEC, withBitErrors(vector("all-pitches.imbe-fec"), 0.05))
                .forEach(frame -> decoder.decode(frame, speech, 0));
        decoder.reset();

        List<Frame> frames = new ArrayList<>(List.of(lost));
        frames.addAll(Streams.unpack(FEC, withBitErrors(vector("librivox-1.imbe-fec"), 0.05)));
        short[] again = new short[160 * frames.size()];
        for (int i = 0; i < frames.size(); i++) {
            decoder.decode(frames.get(i), again, 160 * i);
        }
        assertThat(again).isEqualTo(Streams.decode(Imbe.CODEC, frames));
    }

    @Test
    void decodingAllocatesNothing() {
        byte[] blocks = withBitErrors(vector("librivox-1.imbe-fec"), 0.1);
        Framer framer = FEC.newFramer();
        Frame[] frames = Frame.array(Imbe.CODEC, 1);

        assertThat(Allocations.onceWarm(() -> {
                    for (int at = 0; at < blocks.length; at += 18) {
                        framer.unpack(blocks, at, frames);
                        decoder.decode(frames[0], speech, 0);
                    }
                    decoder.reset();
                }))
                .isZero();
    }
}
