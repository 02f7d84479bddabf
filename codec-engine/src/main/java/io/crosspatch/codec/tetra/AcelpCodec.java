package io.crosspatch.codec.tetra;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import java.util.function.Function;

/** The facts of the codec, and the maker of its encoders and decoders. */
final class AcelpCodec implements Codec {
    private static final byte[] SILENCE = silence();

    static final Codec STANDARD = new AcelpCodec(AcelpEncoder::new);
    private static final Codec TANDEM = new AcelpCodec(TandemEncoder::new);

    private final Function<Kernels, Encoder> encoders;

    private AcelpCodec(Function<Kernels, Encoder> encoders) {
        this.encoders = encoders;
    }

    /** The flattest spectrum and the lowest gains, which take the predicted energies to their floor in one frame. */
    private static byte[] silence() {
        Parameters parameters = new Parameters();
        parameters.lspRows[0] = 214;
        parameters.lspRows[1] = 239;
        parameters.lspRows[2] = 95;
        byte[] bytes = new byte[Tetra.FRAME_BYTES];
        parameters.write(bytes);
        return bytes;
    }

    /** The bits that stand for a frame in a file: its own, or silence if it has none. */
    static byte[] bitsOf(Frame frame) {
        return frame.length() == Tetra.FRAME_BYTES ? frame.bytes() : SILENCE;
    }

    @Override
    public String name() {
        return "tetra";
    }

    @Override
    public int frameSamples() {
        return Sizes.FRAME;
    }

    @Override
    public int maxFrameBytes() {
        return Tetra.FRAME_BYTES;
    }

    @Override
    public int encoderDelaySamples() {
        return Sizes.LOOK_AHEAD;
    }

    @Override
    public int decoderDelaySamples() {
        return 0;
    }

    @Override
    public Encoder newEncoder() {
        return encoders.apply(Acceleration.kernels());
    }

    @Override
    public Codec after(Codec source) {
        return source.bytesPerSample() == 0 ? TANDEM : STANDARD;
    }

    @Override
    public void accelerate() {
        Acceleration.enable();
    }

    @Override
    public Decoder newDecoder() {
        return new AcelpDecoder(Acceleration.kernels());
    }

    @Override
    public void writeSilence(Frame frame) {
        frame.setGood(SILENCE, 0, Tetra.FRAME_BYTES);
    }
}
