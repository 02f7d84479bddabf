package io.crosspatch.codec.imbe;

import java.util.Arrays;

/**
 * One DCT coefficient of the prediction residual (§6.3): its quantizer, and the shape that it adds to the log2
 * amplitudes. Those are numbered by harmonic, from 1.
 */
final class Coefficient {
    private static final float[] EQUAL_WEIGHTS = new float[Pitch.MAX_HARMONICS + 1];

    static {
        Arrays.fill(EQUAL_WEIGHTS, 1);
    }

    final int bits;
    /** How far the value usually lies from what was to be expected. */
    final float deviation;

    private final float[] levels;
    private final int firstHarmonic;
    /** What a value of 1 adds to the harmonics from the first on. */
    private final float[] shape;

    private Coefficient(float[] levels, float deviation, int firstHarmonic, float[] shape) {
        this.bits = Integer.numberOfTrailingZeros(levels.length);
        this.deviation = deviation;
        this.levels = levels;
        this.firstHarmonic = firstHarmonic;
        this.shape = shape;
    }

    /** The overall level G1, with the quantizer of Annex E. */
    static Coefficient gain(float[] shape) {
        return new Coefficient(QuantizerTables.GAIN_LEVELS, 0.5f, 1, shape);
    }

    /** Any other, with a uniform quantizer (eq. 68, 71). With no bits its one level is 0. */
    static Coefficient uniform(int bits, float deviation, int firstHarmonic, float[] shape) {
        float[] levels = new float[1 << bits];
        for (int i = 0; i < levels.length; i++) {
            levels[i] = QuantizerTables.STEP_PER_DEVIATION[bits] * deviation * (i - (levels.length - 1) / 2f);
        }
        return new Coefficient(levels, deviation, firstHarmonic, shape);
    }

    float level(int index) {
        return levels[index];
    }

    /** The index of the nearest level. */
    int quantize(float value) {
        int index = 0;
        for (int stride = levels.length >> 1; stride > 0; stride >>= 1) {
            int above = index + stride;
            index = 2 * value >= levels[above - 1] + levels[above] ? above : index;
        }
        return index;
    }

    /** How much of this shape the amplitudes hold: the forward DCT. */
    float measure(float[] logAmplitudes) {
        return measure(logAmplitudes, EQUAL_WEIGHTS);
    }

    /** The multiple of this shape that leaves the least weighted squared error. */
    float measure(float[] logAmplitudes, float[] weights) {
        float projection = 0;
        float norm = 0;
        for (int i = 0; i < shape.length; i++) {
            float weighted = weights[firstHarmonic + i] * shape[i];
            projection += weighted * logAmplitudes[firstHarmonic + i];
            norm += weighted * shape[i];
        }
        return projection / norm;
    }

    /** Adds this shape, times {@code value}: the inverse DCT. */
    void addTo(float[] logAmplitudes, float value) {
        if (value == 0) {
            return;
        }
        for (int i = 0; i < shape.length; i++) {
            logAmplitudes[firstHarmonic + i] += value * shape[i];
        }
    }
}
