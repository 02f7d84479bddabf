package io.crosspatch.codec.pcm;

/**
 * The companding laws of ITU-T G.711 (tables 1 and 2), scaled to 16 bits. A code is a sign, a three-bit segment and a
 * four-bit step. A negative sample's magnitude is its one's complement, so both signs have equal intervals.
 */
public final class G711 {
    private static final int POSITIVE = 0x80;
    private static final int STEP_BITS = 4;
    private static final int STEP_MASK = 0x0F;
    private static final int SEGMENT_MASK = 0x07;

    /** Moves the mu-law segments' ends onto powers of two. */
    private static final int MU_LAW_BIAS = 132;

    private static final int MU_LAW_INVERTED_BITS = 0x7F;
    private static final int A_LAW_INVERTED_BITS = 0x55;

    private static final short[] MU_LAW_LEVELS = new short[256];
    private static final short[] A_LAW_LEVELS = new short[256];

    static {
        for (int code = 0; code < 256; code++) {
            int sign = (code & POSITIVE) != 0 ? 1 : -1;
            MU_LAW_LEVELS[code] = (short) (sign * muLawMagnitude(code ^ MU_LAW_INVERTED_BITS));
            A_LAW_LEVELS[code] = (short) (sign * aLawMagnitude(code ^ A_LAW_INVERTED_BITS));
        }
    }

    private G711() {}

    public static short fromMuLaw(byte code) {
        return MU_LAW_LEVELS[code & 0xFF];
    }

    public static short fromALaw(byte code) {
        return A_LAW_LEVELS[code & 0xFF];
    }

    static byte toMuLaw(short sample) {
        int biased = Math.min(magnitude(sample) + MU_LAW_BIAS, Short.MAX_VALUE);
        int segment = segment(biased);
        return (byte) (code(sample, segment, biased >> (segment + 3)) ^ MU_LAW_INVERTED_BITS);
    }

    static byte toALaw(short sample) {
        int magnitude = magnitude(sample);
        int segment = segment(magnitude);
        // The two lowest segments have steps of one size.
        return (byte) (code(sample, segment, magnitude >> (Math.max(segment, 1) + 3)) ^ A_LAW_INVERTED_BITS);
    }

    private static int magnitude(short sample) {
        return sample ^ (sample >> 15);
    }

    /** 0 below 256, and one more for each doubling. */
    private static int segment(int magnitude) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(magnitude >> 8);
    }

    private static int code(short sample, int segment, int step) {
        return (sample >= 0 ? POSITIVE : 0) | (segment << STEP_BITS) | (step & STEP_MASK);
    }

    private static int muLawMagnitude(int code) {
        return middleOfStep((code >> STEP_BITS) & SEGMENT_MASK, code & STEP_MASK) - MU_LAW_BIAS;
    }

    private static int aLawMagnitude(int code) {
        int segment = (code >> STEP_BITS) & SEGMENT_MASK;
        int step = code & STEP_MASK;
        return segment == 0 ? 16 * step + 8 : middleOfStep(segment, step);
    }

    private static int middleOfStep(int segment, int step) {
        return (128 + 8 * step + 4) << segment;
    }
}
