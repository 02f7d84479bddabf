package io.crosspatch.gateway.audio;

/** Measures speech. <em>Power</em> is the mean square of the samples; 0 dBov is a full-scale square wave. */
public final class Levels {
    /** Voice detection and level control work on 10 ms, which divides every codec's frame. */
    static final int BLOCK_SAMPLES = 80;

    private static final double FULL_SCALE_POWER = 32768.0 * 32768.0;

    private Levels() {}

    public static double power(short[] speech, int offset, int samples) {
        long sum = 0;
        for (int i = offset; i < offset + samples; i++) {
            sum += (long) speech[i] * speech[i];
        }
        return (double) sum / samples;
    }

    public static double powerAt(double dbov) {
        return FULL_SCALE_POWER * powerRatio(dbov);
    }

    public static double dbov(double power) {
        return 10 * Math.log10(power / FULL_SCALE_POWER);
    }

    static double powerRatio(double decibels) {
        return Math.pow(10, decibels / 10);
    }
}
