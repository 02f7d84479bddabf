package io.crosspatch.codec.amr;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import java.util.HexFormat;

/**
 * AMR narrowband.
 *
 * @param mode the frame type that the encoder makes
 * @param acceptsOtherTypes whether frames of any other type may be sent on as they are
 */
record AmrCodec(int mode, boolean acceptsOtherTypes) implements Codec {
    static final int FRAME_SAMPLES = 160;

    private static final int LOOK_AHEAD_SAMPLES = 40;

    /** Digital silence at 4.75 kbit/s, with the gains that die away soonest after speech. */
    private static final byte[] SILENCE = HexFormat.of().parseHex("04FF18C7F00D0433FFE0000000");

    @Override
    public String name() {
        return "amr";
    }

    @Override
    public int frameSamples() {
        return FRAME_SAMPLES;
    }

    @Override
    public int maxFrameBytes() {
        return FrameType.MAX_FRAME_BYTES;
    }

    @Override
    public int encoderDelaySamples() {
        return LOOK_AHEAD_SAMPLES;
    }

    @Override
    public int decoderDelaySamples() {
        return 0;
    }

    @Override
    public Encoder newEncoder() {
        AmrLibrary.require();
        return new AmrEncoder(mode);
    }

    @Override
    public Decoder newDecoder() {
        AmrLibrary.require();
        return new AmrDecoder();
    }

    @Override
    public void writeSilence(Frame frame) {
        frame.setGood(SILENCE, 0, SILENCE.length);
    }

    @Override
    public boolean accepts(Frame frame) {
        return acceptsOtherTypes || FrameType.of(frame.bytes()[0]) == mode;
    }
}
