package io.crosspatch.codec.tetrapol;

import java.util.Arrays;

/** The spectral envelope over time: one set of log-area ratios a frame, interpolated for each sub-frame (§5.6). */
final class LarTrack {
    private static final float[] CURRENT_WEIGHTS = {0.125f, 0.5f, 0.875f};

    /** Keeps the synthesis filter stable with a table that reaches {@link LarTable#MAX_LEVEL}. */
    private static final float MAX_REFLECTION = 0.9995f;

    private final float[] previous = new float[Rpcelp.ORDER];
    private final float[] current = new float[Rpcelp.ORDER];

    /** Eq. 20. */
    static float larOf(float reflection) {
        float size = Math.abs(reflection);
        return Math.copySign(size < 0.675f ? size : size < 0.95f ? 2 * size - 0.675f : 8 * size - 6.375f, reflection);
    }

    /** Eq. 21, on the magnitude. */
    static float reflectionOf(float lar) {
        float size = Math.abs(lar);
        float reflection = size < 0.675f ? size : size < 1.225f ? 0.5f * size + 0.3375f : 0.125f * size + 0.796875f;
        return Math.copySign(reflection < MAX_REFLECTION ? reflection : MAX_REFLECTION, lar);
    }

    void advance(LarTable table, int[] codes) {
        hold();
        for (int i = 0; i < Rpcelp.ORDER; i++) {
            current[i] = table.level(i, codes[i]);
        }
    }

    void advance(float[] reflections) {
        hold();
        for (int i = 0; i < Rpcelp.ORDER; i++) {
            current[i] = larOf(reflections[i]);
        }
    }

    /** Moves on to a frame with the same envelope as the last. */
    void hold() {
        System.arraycopy(current, 0, previous, 0, Rpcelp.ORDER);
    }

    void interpolate(int subframe, float[] reflections) {
        float weight = CURRENT_WEIGHTS[subframe];
        for (int i = 0; i < Rpcelp.ORDER; i++) {
            reflections[i] = reflectionOf((1 - weight) * previous[i] + weight * current[i]);
        }
    }

    void reset() {
        Arrays.fill(previous, 0);
        Arrays.fill(current, 0);
    }
}
