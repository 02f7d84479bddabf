package io.crosspatch.loadtest.bench;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.gateway.config.Types;
import io.crosspatch.loadtest.rig.FormatName;
import io.crosspatch.loadtest.rig.Speech;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** One thing to time: a codec or a channel coder, in one direction, on real speech. */
record Job(Format format, Step step) {
    enum Step {
        ENCODE,
        /** Of speech from another vocoder, where the codec has an encoder for that. */
        TANDEM_ENCODE,
        DECODE,
        CHANNEL_ENCODE,
        CHANNEL_DECODE
    }

    /** So that a channel decoder has something to correct. */
    private static final double BIT_ERRORS = 0.01;

    private static final Format VOCODER = Formats.named("imbe");

    /** Each codec under the name of its first format, and each format with channel coding. */
    static List<Job> all() {
        List<Job> jobs = new ArrayList<>();
        Set<String> codecs = new HashSet<>(Set.of(Speech.PCM.codec().name()));
        for (Format format : Formats.all().stream().filter(FormatName::isUsable).toList()) {
            if (codecs.add(format.codec().name())) {
                jobs.addAll(List.of(new Job(format, Step.ENCODE), new Job(format, Step.DECODE)));
                if (!inTandem(format).equals(format.codec())) {
                    jobs.add(new Job(format, Step.TANDEM_ENCODE));
                }
            }
            if (format.name().endsWith("-fec")) {
                jobs.addAll(List.of(new Job(format, Step.CHANNEL_ENCODE), new Job(format, Step.CHANNEL_DECODE)));
            }
        }
        return jobs;
    }

    private static Codec inTandem(Format format) {
        return format.codec().after(VOCODER.codec());
    }

    String name() {
        return format.name() + " " + Types.wordFor(step);
    }

    /** The speech that each call of the work gets through. */
    int samples() {
        return step == Step.CHANNEL_ENCODE || step == Step.CHANNEL_DECODE
                ? Speech.blockSamples(format)
                : format.codec().frameSamples();
    }

    /** Each call does the next frame or block of the speech, round and round, and returns something of its result. */
    LongSupplier work() {
        List<byte[]> blocks = Speech.blocks(null, format);
        Framer framer = format.newFramer();
        Frame[][] frames = new Frame[blocks.size()][];
        for (int i = 0; i < frames.length; i++) {
            frames[i] = Frame.array(format.codec(), format.framesPerBlock());
            framer.unpack(blocks.get(i), 0, frames[i]);
        }
        return switch (step) {
            case ENCODE -> encoding(format.codec());
            case TANDEM_ENCODE -> encoding(inTandem(format));
            case DECODE -> decoding(Stream.of(frames).flatMap(Stream::of).toArray(Frame[]::new));
            case CHANNEL_ENCODE -> {
                byte[] block = new byte[format.maxBlockBytes()];
                yield cycle(frames.length, i -> framer.pack(frames[i], block, 0));
            }
            case CHANNEL_DECODE -> {
                Speech.damage(blocks, format, BIT_ERRORS, 1);
                yield cycle(frames.length, i -> {
                    framer.unpack(blocks.get(i), 0, frames[0]);
                    return frames[0][0].correctedBits();
                });
            }
        };
    }

    private LongSupplier encoding(Codec codec) {
        short[] speech = Speech.samples(Speech.blocks(null, Speech.PCM), Speech.PCM);
        Encoder encoder = codec.newEncoder();
        Frame frame = new Frame(format.codec());
        int samples = samples();
        return cycle(speech.length / samples, i -> {
            encoder.encode(speech, i * samples, frame);
            return frame.bytes()[frame.length() / 2];
        });
    }

    private LongSupplier decoding(Frame[] frames) {
        Decoder decoder = format.codec().newDecoder();
        short[] speech = new short[samples()];
        return cycle(frames.length, i -> {
            decoder.decode(frames[i], speech, 0);
            return speech[0];
        });
    }

    private static LongSupplier cycle(int length, IntUnaryOperator body) {
        return new LongSupplier() {
            private int next;

            @Override
            public long getAsLong() {
                int index = next;
                next = index + 1 == length ? 0 : index + 1;
                return body.applyAsInt(index);
            }
        };
    }
}
