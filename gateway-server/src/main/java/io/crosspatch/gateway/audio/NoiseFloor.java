package io.crosspatch.gateway.audio;

import java.util.Arrays;

/** The least power of the last second. Speech has dips that reach the noise beneath it; steady noise has none. */
final class NoiseFloor {
    private static final int SPANS = 5;
    private static final int BLOCKS_PER_SPAN = 20;
    private static final double SMOOTHING = 0.5;

    private final double[] least = new double[SPANS];
    private int blocks;
    private double smoothed;

    /** Starts again, as if the second before had had this power. */
    void reset(double assumedPower) {
        Arrays.fill(least, assumedPower);
        blocks = 0;
        smoothed = -1;
    }

    /** Takes the power of one block, and returns the floor. */
    double update(double power) {
        smoothed = smoothed < 0 ? power : smoothed + (power - smoothed) * SMOOTHING;
        int span = blocks / BLOCKS_PER_SPAN;
        least[span] = blocks % BLOCKS_PER_SPAN == 0 ? smoothed : Math.min(least[span], smoothed);
        blocks = (blocks + 1) % (SPANS * BLOCKS_PER_SPAN);
        double floor = least[0];
        for (double spanLeast : least) {
            floor = Math.min(floor, spanLeast);
        }
        return floor;
    }

    /** The recent power, with the block-to-block scatter of noise evened out. */
    double smoothedPower() {
        return smoothed;
    }
}
