package io.crosspatch.codec.tetrapol;

/** The dimensions of the codec (§4.3). */
final class Rpcelp {
    static final int FRAME_SAMPLES = 160;
    static final int FRAME_BYTES = 15;
    static final int SUBFRAMES = 3;
    static final int MAX_SUBFRAME_SAMPLES = 56;
    static final int ORDER = 10;

    /** The coded frame lags the analysed one by this much (§5.8). */
    static final int LOOK_AHEAD_SAMPLES = 80;

    /** The codec works on 13-bit samples. */
    static final float PCM_SCALE = 8;

    /** Far below one step of PCM, and far above the denormal numbers that slow a processor down. */
    private static final float NEGLIGIBLE = 1e-6f;

    private Rpcelp() {}

    static int subframeSamples(int subframe) {
        return subframe == 1 ? 48 : MAX_SUBFRAME_SAMPLES;
    }

    /** Ends the decay of a filter's memory at zero. */
    static float flushed(float sample) {
        return Math.abs(sample) < NEGLIGIBLE ? 0 : sample;
    }
}
