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
    private static final short[] SPEECH = bundledSpeech(3 * Codec.SAMPLE_RATE);

    private static final short[] EXTREMES = extremes();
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

    private double encodingCost = Double.MAX_VALUE;
    private double decodingCost = Double.MAX_VALUE;

    Rehearsal(Format format) {
        this.format = format;
        Codec codec = format.codec();
        encoder = codec.newEncoder();
        decoder = codec.newDecoder();
        framer = format.newFramer();
        frames = Frame.array(codec, format.framesPerBlock());
        heard = new short[codec.frameSamples()];
        blockSamples = frames.length * heard.length;
        blocks = new byte[SPEECH.length / blockSamples][format.maxBlockBytes()];
        run();
    }

    void run() {
        encode(EXTREMES);
        decodeDamaged(EXTREMES.length / blockSamples);
        long began = THREADS.getCurrentThreadCpuTime();
        encode(SPEECH);
        long encoded = THREADS.getCurrentThreadCpuTime();
        decoder.reset();
        for (byte[] block : blocks) {
            decode(block);
        }
        double speechNanos = (double) RtpClock.nanos(SPEECH.length);
        decodingCost = Math.min(decodingCost, (double) (THREADS.getCurrentThreadCpuTime() - encoded) / speechNanos);
        encodingCost = Math.min(encodingCost, (double) (encoded - began) / speechNanos);
    }

    /** The least share of a core that encoding one stream has taken. */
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

    /** A quarter of a second each of silence, faint speech, loud speech and clipped speech. */
    private static short[] extremes() {
        double[] gains = {0, 0.03, 3, 30};
        short[] speech = new short[Codec.SAMPLE_RATE];
        for (int i = 0; i < speech.length; i++) {
            double sample = SPEECH[Codec.SAMPLE_RATE + i] * gains[i * gains.length / speech.length];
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
