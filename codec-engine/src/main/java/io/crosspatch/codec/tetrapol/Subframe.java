package io.crosspatch.codec.tetrapol;

/** The codes that describe the excitation of one sub-frame, and what they stand for. */
final class Subframe {
    /** The lag code that switches the long-term predictor off. */
    static final int NO_LAG = 255;

    static final int MIN_LAG = 20;
    static final int MAX_LAG = 104;
    static final int CODES_PER_LAG = 3;

    /** Table 6. */
    static final float[] PITCH_GAINS = {0.30f, 0.45f, 0.60f, 0.74f, 0.86f, 0.98f, 1.14f, 1.23f};

    /** Table 8. */
    static final float[] PULSE_GAINS = {
        0, 5, 11, 19, 27, 35, 43, 51, 59, 71, 87, 103, 119, 143, 175, 207, 239, 287, 351, 415, 479, 575, 703, 831, 959,
        1151, 1407, 1663, 1919, 2303, 2815, 3583
    };

    final int samples;

    int lagCode = NO_LAG;
    int pitchGainCode;
    int pulseGainCode;
    int decimationCode;
    int pulseCode;

    Subframe(int samples) {
        this.samples = samples;
    }

    /** The whole samples of a lag (eq. 38). */
    static int wholeLag(int lagCode) {
        return MIN_LAG + lagCode / CODES_PER_LAG;
    }

    static int lagCode(int wholeLag) {
        return (wholeLag - MIN_LAG) * CODES_PER_LAG;
    }

    /** Brings a gain into the range of table 6. */
    static float withinPitchGains(float gain) {
        return Math.max(PITCH_GAINS[0], Math.min(PITCH_GAINS[PITCH_GAINS.length - 1], gain));
    }

    float pitchGain() {
        return lagCode == NO_LAG ? 0 : PITCH_GAINS[pitchGainCode];
    }

    float pulseGain() {
        return PULSE_GAINS[pulseGainCode];
    }

    PulseGrid grid() {
        return PulseGrid.of(samples, decimationCode);
    }
}
