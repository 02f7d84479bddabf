package io.crosspatch.codec.amr;

import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import java.lang.ref.Reference;

/** Encodes every frame as speech of one mode, as a TETRA slot has no room for any other type. */
final class AmrEncoder implements Encoder {
    private final int mode;
    private final NativeState state = new NativeState(() -> Opencore.newEncoder(0), Opencore::freeEncoder);
    private final short[] samples = new short[AmrCodec.FRAME_SAMPLES];

    /** The library is told no size, so it never gets an array that a caller made. */
    private final byte[] bits = new byte[FrameType.MAX_FRAME_BYTES];

    AmrEncoder(int mode) {
        this.mode = mode;
    }

    @Override
    public void encode(short[] speech, int offset, Frame frame) {
        System.arraycopy(speech, offset, samples, 0, samples.length);
        try {
            frame.setGood(bits, 0, Opencore.encode(state.use(), mode, samples, bits, 0));
        } finally {
            Reference.reachabilityFence(state);
        }
    }

    @Override
    public void reset() {
        state.reset();
    }
}
