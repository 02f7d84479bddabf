package io.crosspatch.codec.tetra;

/** The dimensions of the codec. Lengths are in samples. */
final class Sizes {
    static final int SUBFRAMES = 4;
    static final int SUBFRAME = 60;
    static final int FRAME = SUBFRAMES * SUBFRAME;
    static final int LOOK_AHEAD = 40;

    /** The order of the linear-prediction (LP) filter, and so the number of line spectral pairs (LSPs). */
    static final int ORDER = 10;

    private Sizes() {}
}
