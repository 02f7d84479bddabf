package io.crosspatch.gateway.server;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.codec.Transcoder;
import io.crosspatch.rtp.RtpClock;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.SplittableRandom;

/** Puts speech through one format's codec and channel coding, both ways, and times it. */
final class Rehearsal {
    /** Real speech, as a branch that the compiler has never seen taken sends its method back to the interpreter. */
    private static final short[] SPEECH = bundledSpeech(5 * Codec.SAMPLE_RATE);

    private static final int EXCERPT_SAMPLES = 12 * Codec.SAMPLE_RATE / 5;
    /** A fifth of a second each of silence, faint speech, loud speech and clipped speech. */
    private static final double[] EXTREME_GAINS = {0, 0.03, 3, 30};

    private static final int EXTREME_SAMPLES = EXTREME_GAINS.length * Codec.SAMPLE_RATE / 5;
    /** What the last run counts for. The best run would promise too much on a machine whose speed varies. */
    private static final double LATEST_WEIGHT = 0.3;

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final Format format;
    private final Encoder encoder;
    private final Decoder decoder;
    private final Framer framer;
    private final Frame[] frames;
    private final byte[][] blocks;
    private final short[] heard;
    private final int blockSamples;
    private final SplittableRandom random = new SplittableRandom(1);

    private double encodingCost;
    private double decodingCost;

    Rehearsal(Format format, Codec codec) {
        this.format = format;
        encoder = codec.newEncoder();
        decoder = codec.newDecoder();
        framer = format.newFramer();
        frames = Frame.array(codec, format.framesPerBlock());
        heard = new short[codec.frameSamples()];
        blockSamples = frames.length * heard.length;
        blocks = new byte[EXCERPT_SAMPLES / blockSamples][format.maxBlockBytes()];
        run();
    }

    void run() {
        encode(excerpt(EXTREME_SAMPLES, EXTREME_GAINS));
        decodeDamaged(EXTREME_SAMPLES / blockSamples);
        short[] speech = excerpt(EXCERPT_SAMPLES, 1);
        long began = THREADS.getCurrentThreadCpuTime();
        encode(speech);
        long encoded = THREADS.getCurrentThreadCpuTime();
        decoder.reset();
        for (byte[] block : blocks) {
            decode(block);
        }
        decodingCost = revised(decodingCost, THREADS.getCurrentThreadCpuTime() - encoded);
        encodingCost = revised(encodingCost, encoded - began);
    }

    private static double revised(double cost, long spentNanos) {
        double latest = (double) spentNanos / (double) RtpClock.nanos(EXCERPT_SAMPLES);
        return cost == 0 ? latest : cost + LATEST_WEIGHT * (latest - cost);
    }

    /** The share of a core that encoding one stream takes. */
    double encodingCost() {
        return encodingCost;
    }

    double decodingCost() {
        return decodingCost;
    }

    private void encode(short[] speech) {
        encoder.reset();
        framer.reset();
        for (int block = 0; block < speech.length / blockSamples; block++) {
            for (int i = 0; i < frames.length; i++) {
                encoder.encode(speech, block * blockSamples + i * heard.length, frames[i]);
            }
            framer.pack(frames, blocks[block], 0);
        }
    }

    private void decode(byte[] block) {
        framer.unpack(block, 0, frames);
        for (Frame frame : frames) {
            decoder.decode(frame, heard, 0);
        }
    }

    /** From no errors to hopeless, and then lost. The first byte is spared, as it may give the block's size. */
    private void decodeDamaged(int count) {
        for (int block = 0; block < count; block++) {
            for (int flip = 0; flip < block * format.maxBlockBytes() / count; flip++) {
                blocks[block][random.nextInt(1, format.maxBlockBytes())] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            }
            decode(blocks[block]);
        }
        frames[0].setLost();
        for (int i = 0; i < 5; i++) {
            decoder.decode(frames[0], heard, 0);
        }
    }

    /** From anywhere in the speech, so that no two runs have the same frames; in equal parts with these gains. */
    private short[] excerpt(int samples, double... gains) {
        short[] speech = new short[samples];
        int start = random.nextInt(SPEECH.length - samples);
        for (int i = 0; i < samples; i++) {
            double sample = SPEECH[start + i] * gains[i * gains.length / samples];
            speech[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, sample));
        }
        return speech;
    }

    private static short[] bundledSpeech(int samples) {
        Format imbe = Formats.named("imbe");
        ByteBuffer pcm = ByteBuffer.allocate(samples * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        try (InputStream clip = Rehearsal.class.getResourceAsStream("/io/crosspatch/gateway/demo/librivox-1.imbe")) {
            byte[] coded = Objects.requireNonNull(clip)
                    .readNBytes(samples / imbe.codec().frameSamples() * imbe.maxBlockBytes());
            new Transcoder(imbe, Formats.named("pcm"), pcm::put).write(coded, 0, coded.length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        short[] speech = new short[samples];
        pcm.rewind().asShortBuffer().get(speech);
        return speech;
    }
}
