package io.crosspatch.codec.imbe;

/**
 * One DCT coefficient of the prediction residual (§6.3): its quantizer, and the shape that it adds to the log2
 * amplitudes. The shapes of one frame are orthogonal.
 */
final class Coefficient {
    final int bits;
    final int firstHarmonic;
    /** What a value of 1 adds to the harmonics from {@link #firstHarmonic} on. */
    final float[] shape;

    private final float[] levels;

    /** Takes the quantizer's levels in rising order. */
    Coefficient(float[] levels, int firstHarmonic, float[] shape) {
        this.bits = Integer.numberOfTrailingZeros(levels.length);
        this.levels = levels;
        this.firstHarmonic = firstHarmonic;
        this.shape = shape;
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

    /** Adds this coefficient's shape, times {@code value}, to elements 1 to L. */
    void addTo(float[] logAmplitudes, float value) {
        for (int i = 0; i < shape.length; i++) {
            logAmplitudes[firstHarmonic + i] += value * shape[i];
        }
    }
}
