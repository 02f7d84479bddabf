package io.crosspatch.codec.tetrapol;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;

/** RPCELP at 6 kbit/s, with one table of log-area ratios. */
record TetrapolCodec(LarTable larTable) implements Codec {
    private static final byte[] SILENCE = silence();

    /** No excitation, through a nearly flat filter. */
    private static byte[] silence() {
        Parameters parameters = new Parameters();
        System.arraycopy(new int[] {22, 8, 9, 2, 7, 0, 4, 2, 4, 1}, 0, parameters.larCodes, 0, Rpcelp.ORDER);
        byte[] frame = new byte[Rpcelp.FRAME_BYTES];
        parameters.write(frame);
        return frame;
    }

    /** The bits to send for a frame: its own, or silence if it has none. */
    static byte[] bitsOf(Frame frame) {
        return frame.length() == Rpcelp.FRAME_BYTES ? frame.bytes() : SILENCE;
    }

    @Override
    public String name() {
        return "tetrapol";
    }

    @Override
    public int frameSamples() {
        return Rpcelp.FRAME_SAMPLES;
    }

    @Override
    public int maxFrameBytes() {
        return Rpcelp.FRAME_BYTES;
    }

    @Override
    public int encoderDelaySamples() {
        return Rpcelp.LOOK_AHEAD_SAMPLES;
    }

    @Override
    public int decoderDelaySamples() {
        return 0;
    }

    @Override
    public Encoder newEncoder() {
        return new TetrapolEncoder(larTable);
    }

    @Override
    public Decoder newDecoder() {
        return new TetrapolDecoder(larTable);
    }

    @Override
    public void writeSilence(Frame frame) {
        frame.setGood(SILENCE, 0, Rpcelp.FRAME_BYTES);
    }
}
