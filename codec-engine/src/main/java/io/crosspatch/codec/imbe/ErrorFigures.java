package io.crosspatch.codec.imbe;

import io.crosspatch.codec.Frame;

/** What the channel decoder tells the speech decoder (§7.6), packed into {@link Frame#errorDetail()}. */
final class ErrorFigures {
    /** Up to this rate, §9 takes the channel for clean. */
    static final float CLEAN_RATE = 0.005f;

    private static final float MUTING_RATE = 0.0875f;
    private static final float RATE_UNITS = 1 << 24;
    private static final int VECTORS = 8;

    private ErrorFigures() {}

    /** In {@code doubtfulVectors}, bit i stands for code vector i. */
    static void record(Frame frame, int totalErrors, float errorRate, int doubtfulVectors) {
        frame.setErrors(totalErrors, ((int) (errorRate * RATE_UNITS) << VECTORS) | doubtfulVectors);
    }

    /** The running estimate of the channel's bit error rate. */
    static float errorRate(Frame frame) {
        return (frame.errorDetail() >>> VECTORS) / RATE_UNITS;
    }

    /** Whether a code vector had as many errors as its code corrects, and so may well have had more. */
    static boolean isDoubtful(Frame frame, int vector) {
        return ((frame.errorDetail() >> vector) & 1) != 0;
    }

    /** Whether the channel is too poor to carry speech (§7.8). */
    static boolean callsForMuting(Frame frame) {
        return errorRate(frame) > MUTING_RATE;
    }
}
