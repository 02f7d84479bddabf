package io.crosspatch.codec.amr;

import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Frame;
import java.lang.ref.Reference;
import java.util.Arrays;

/** Decodes every mode and comfort noise. The library conceals a bad frame, which it is given as one with no data. */
final class AmrDecoder implements Decoder {
    /** By then the library has faded the speech out. */
    private static final int MAX_REPEATS = 6;

    private final NativeState state = new NativeState(Opencore::newDecoder, Opencore::freeDecoder);
    private final short[] samples = new short[AmrCodec.FRAME_SAMPLES];

    /** The library is told no size, so it never gets an array that a caller made. */
    private final byte[] bits = new byte[FrameType.MAX_FRAME_BYTES];

    private boolean started;
    private boolean inPause;
    private int repeatsLeft;

    @Override
    public Outcome decode(Frame frame, short[] speech, int offset) {
        boolean usable = !frame.isBad() && FrameType.isWhole(frame) && FrameType.isGood(frame.bytes()[0]);
        int type = usable ? FrameType.of(frame.bytes()[0]) : FrameType.NO_DATA;
        started |= type != FrameType.NO_DATA;
        if (!started) {
            Arrays.fill(speech, offset, offset + samples.length, (short) 0);
            return Outcome.MUTED;
        }
        System.arraycopy(frame.bytes(), 0, bits, 0, usable ? frame.length() : 0);
        bits[0] = FrameType.header(type, true);
        try {
            Opencore.decode(state.use(), bits, samples, 0);
        } finally {
            Reference.reachabilityFence(state);
        }
        System.arraycopy(samples, 0, speech, offset, samples.length);
        return outcomeOf(type, usable);
    }

    /** A pause that the sender meant counts as decoded: it is no fault, and its frames may be passed on. */
    private Outcome outcomeOf(int type, boolean usable) {
        if (type != FrameType.NO_DATA) {
            inPause = type == FrameType.COMFORT_NOISE;
            repeatsLeft = inPause ? 0 : MAX_REPEATS;
            return Outcome.DECODED;
        }
        if (repeatsLeft > 0) {
            repeatsLeft--;
            return Outcome.REPEATED;
        }
        return usable && inPause ? Outcome.DECODED : Outcome.MUTED;
    }

    @Override
    public void reset() {
        state.reset();
        started = false;
    }
}
