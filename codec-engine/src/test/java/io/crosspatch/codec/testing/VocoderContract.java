package io.crosspatch.codec.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Decoder.Outcome;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.codec.quality.Stoi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What the gateway relies on in a vocoder and its channel coding. */
public abstract class VocoderContract {
    private static final short[] SPEECH = TestData.speech("librivox-2");

    /** A format of fixed-size blocks. */
    protected abstract Format format();

    @Test
    void delayIsAsStated() {
        Codec codec = format().codec();
        short[] heard = Streams.decode(codec, Streams.encode(codec, SPEECH));
        assertThat(Stoi.delaySamples(SPEECH, heard))
                .as("measured in whole milliseconds, with the phase shift of any filter")
                .isCloseTo(codec.encoderDelaySamples() + codec.decoderDelaySamples(), within(8));
    }

    @Test
    void isSilentBeforeTheFirstGoodFrame() {
        Codec codec = format().codec();
        short[] heard = new short[codec.frameSamples()];
        Arrays.fill(heard, (short) 1);
        assertThat(codec.newDecoder().decode(new Frame(codec), heard, 0)).isEqualTo(Outcome.MUTED);
        assertThat(heard).containsOnly(0);
    }

    @Test
    void lostFramesAreRepeatedAndThenMuted() {
        Codec codec = format().codec();
        short[] heard = new short[codec.frameSamples()];
        Decoder decoder = decoderInLoudSpeech(heard);
        double spokenDb = Stoi.levelDb(heard);

        Frame lost = new Frame(codec);
        assertThat(decoder.decode(lost, heard, 0)).isEqualTo(Outcome.REPEATED);
        assertThat(Stoi.levelDb(heard)).isBetween(spokenDb - 10, spokenDb + 3);
        for (int i = 0; i < 8; i++) {
            decoder.decode(lost, heard, 0);
        }
        assertThat(decoder.decode(lost, heard, 0)).isEqualTo(Outcome.MUTED);
        assertThat(Stoi.levelDb(heard)).isLessThan(-70);
    }

    @Test
    void silenceFrameEndsLoudSpeech() {
        Codec codec = format().codec();
        short[] heard = new short[codec.frameSamples()];
        Decoder decoder = decoderInLoudSpeech(heard);
        Frame silence = new Frame(codec);
        codec.writeSilence(silence);
        for (int i = 0; i < 3; i++) {
            assertThat(decoder.decode(silence, heard, 0)).isEqualTo(Outcome.DECODED);
        }
        assertThat(Stoi.levelDb(heard)).isLessThan(-70);
    }

    @Test
    void resetEqualsNewEvenAfterNoise() {
        Chain used = new Chain(format());
        used.run(SPEECH, 0.05);
        used.run(Arrays.copyOf(SPEECH, 9600), 0.5);
        used.reset();
        assertThat(used.run(SPEECH, 0.03)).isEqualTo(new Chain(format()).run(SPEECH, 0.03));
    }

    @Test
    void allocatesNothing() {
        Chain chain = new Chain(format());
        assertThat(Allocations.onceWarm(() -> chain.run(SPEECH, 0.05))).isZero();
    }

    private Decoder decoderInLoudSpeech(short[] heard) {
        Codec codec = format().codec();
        List<Frame> frames = Streams.encode(codec, SPEECH);
        List<Double> levels = new ArrayList<>();
        Decoder decoder = codec.newDecoder();
        for (Frame frame : frames) {
            decoder.decode(frame, heard, 0);
            levels.add(Stoi.levelDb(heard));
        }
        int loudest = levels.indexOf(levels.stream().max(Double::compare).orElseThrow());
        decoder.reset();
        frames.subList(0, loudest + 1).forEach(frame -> decoder.decode(frame, heard, 0));
        return decoder;
    }

    /** Encoder, channel and decoder. */
    private static final class Chain {
        private final int frameSamples;
        private final Encoder encoder;
        private final Framer sender;
        private final Framer receiver;
        private final Decoder decoder;
        private final Frame[] frames;
        private final byte[] block;
        private final short[] heard = new short[SPEECH.length];
        private final Random random = new Random();

        Chain(Format format) {
            frameSamples = format.codec().frameSamples();
            encoder = format.codec().newEncoder();
            sender = format.newFramer();
            receiver = format.newFramer();
            decoder = format.codec().newDecoder();
            frames = Frame.array(format.codec(), format.framesPerBlock());
            block = new byte[format.maxBlockBytes()];
        }

        short[] run(short[] speech, double bitErrorRate) {
            random.setSeed(1);
            for (int at = 0; at < speech.length; at += frames.length * frameSamples) {
                for (int i = 0; i < frames.length; i++) {
                    encoder.encode(speech, at + i * frameSamples, frames[i]);
                }
                sender.pack(frames, block, 0);
                Vectors.flipBits(block, bitErrorRate, random);
                receiver.unpack(block, 0, frames);
                for (int i = 0; i < frames.length; i++) {
                    decoder.decode(frames[i], heard, at + i * frameSamples);
                }
            }
            return heard;
        }

        void reset() {
            encoder.reset();
            sender.reset();
            receiver.reset();
            decoder.reset();
        }
    }
}
