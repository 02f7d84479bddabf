package io.crosspatch.codec.imbe;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;

/** The IMBE codec of P25 Phase 1: 88 bits for 20 ms of speech, or 144 with channel coding. */
public final class Imbe implements Codec {
    static final int FRAME_SAMPLES = 160;
    static final int FRAME_BYTES = 11;
    static final Imbe CODEC = new Imbe();

    /** The frame with which radios end their transmissions. */
    private static final byte[] SILENCE = HexFormat.of().parseHex("040CFD7BFB7DF27B3D9E44");

    private record FixedSizeFormat(String name, int maxBlockBytes, Supplier<Framer> framers) implements Format {
        @Override
        public Codec codec() {
            return CODEC;
        }

        @Override
        public Framer newFramer() {
            return framers.get();
        }
    }

    private Imbe() {}

    /** The formats {@code imbe} and {@code imbe-fec}. */
    public static List<Format> formats() {
        return List.of(
                new FixedSizeFormat("imbe", FRAME_BYTES, PlainFramer::new),
                new FixedSizeFormat("imbe-fec", FecFramer.BLOCK_BYTES, FecFramer::new));
    }

    /** The bits that stand for a frame in a block: its own, or silence if it has none. Not to be written to. */
    static byte[] bitsToSend(Frame frame) {
        return frame.length() == FRAME_BYTES ? frame.bytes() : SILENCE;
    }

    @Override
    public String name() {
        return "imbe";
    }

    @Override
    public int frameSamples() {
        return FRAME_SAMPLES;
    }

    @Override
    public int maxFrameBytes() {
        return FRAME_BYTES;
    }

    /** A frame stands for the half frame on each side of the point that was analysed. */
    @Override
    public int encoderDelaySamples() {
        return ImbeEncoder.SAMPLES_AFTER_CENTRE - FRAME_SAMPLES / 2;
    }

    /** Synthesis runs from the centre of the previous frame to the centre of this one. */
    @Override
    public int decoderDelaySamples() {
        return FRAME_SAMPLES / 2;
    }

    @Override
    public Encoder newEncoder() {
        return new ImbeEncoder();
    }

    @Override
    public Decoder newDecoder() {
        return new ImbeDecoder();
    }

    @Override
    public void writeSilence(Frame frame) {
        frame.setGood(SILENCE, 0, FRAME_BYTES);
    }
}
