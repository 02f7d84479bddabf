package io.crosspatch.codec.tetrapol;

/**
 * One of the four stochastic codebooks: evenly spaced pulses of one size, with a free sign each (§4.3).
 *
 * <p>A pulse code holds the phase, the signs (first pulse first, 1 for positive), then zeros. Table 1 gives a phase
 * only the values below the spacing; real radios use every phase that keeps all pulses inside the sub-frame.
 */
record PulseGrid(int spacing, int pulses, int phases, int paddingBits) {
    static final int DECIMATION_CODES = 4;

    private static final PulseGrid[] LONG_SUBFRAME = {
        new PulseGrid(8, 7, 8, 0), new PulseGrid(12, 4, 20, 1), new PulseGrid(15, 3, 26, 2), new PulseGrid(56, 1, 56, 3)
    };
    private static final PulseGrid[] SHORT_SUBFRAME = {
        new PulseGrid(8, 6, 8, 0), new PulseGrid(12, 4, 12, 0), new PulseGrid(15, 3, 18, 1), new PulseGrid(48, 1, 48, 2)
    };

    static PulseGrid of(int subframeSamples, int decimationCode) {
        return (subframeSamples == Rpcelp.MAX_SUBFRAME_SAMPLES ? LONG_SUBFRAME : SHORT_SUBFRAME)[decimationCode];
    }

    int code(int phase, int signs) {
        return (phase << pulses | signs) << paddingBits;
    }

    /** A well-formed code, drawn from the upper half of a random number. */
    int randomCode(int random) {
        return code((random >>> 16 & 0xFF) % phases, random >>> (Integer.SIZE - pulses));
    }

    /** Whether an encoder can have made this code. */
    boolean isWellFormed(int code) {
        return (code & (1 << paddingBits) - 1) == 0 && phase(code) < phases;
    }

    /** Where a pulse lies. An ill-formed code may put it past the end of the sub-frame. */
    int position(int code, int pulse) {
        return phase(code) + pulse * spacing;
    }

    /** +1 or -1. */
    int sign(int code, int pulse) {
        return 2 * (code >> (paddingBits + pulses - 1 - pulse) & 1) - 1;
    }

    private int phase(int code) {
        return code >> (paddingBits + pulses);
    }
}
