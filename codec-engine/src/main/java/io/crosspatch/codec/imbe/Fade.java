package io.crosspatch.codec.imbe;

import static io.crosspatch.codec.imbe.Imbe.FRAME_SAMPLES;

/**
 * A rise from 0 to 1 between the centres of two frames. It comes later the more the level rises, as sound that comes
 * before its onset is heard far more than sound that lingers.
 */
final class Fade {
    private final int maxDelaySamples;
    private final float[] gains;
    private final float[] reversed;

    /** Makes a straight ramp, raised to {@code exponent}; its length and twice its delay must fit in a frame. */
    Fade(int lengthSamples, int maxDelaySamples, double exponent) {
        this.maxDelaySamples = maxDelaySamples;
        gains = new float[FRAME_SAMPLES + 1 + 2 * maxDelaySamples];
        for (int i = 0; i < gains.length; i++) {
            double ramp = 0.5 + (double) (i - gains.length / 2) / lengthSamples;
            gains[i] = (float) StrictMath.pow(Math.max(0, Math.min(1, ramp)), exponent);
        }
        reversed = new float[gains.length];
        for (int i = 0; i < gains.length; i++) {
            reversed[i] = gains[gains.length - 1 - i];
        }
    }

    /** The delay that suits a change of level. */
    int delaySamples(float from, float to) {
        return to > from ? (int) (maxDelaySamples * (to - from) / (to + from)) : 0;
    }

    /** Writes a whole frame of {@link #in} and {@link #out}. */
    void copy(int delaySamples, float[] in, float[] out) {
        System.arraycopy(gains, maxDelaySamples - delaySamples, in, 0, FRAME_SAMPLES);
        System.arraycopy(reversed, maxDelaySamples - delaySamples, out, 0, FRAME_SAMPLES);
    }

    float in(int sample, int delaySamples) {
        return gains[maxDelaySamples + sample - delaySamples];
    }

    float out(int sample, int delaySamples) {
        return gains[maxDelaySamples + FRAME_SAMPLES - sample + delaySamples];
    }
}
