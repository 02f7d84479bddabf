package io.crosspatch.codec.imbe;

import io.crosspatch.codec.Frame;

/** What the channel decoder tells the speech decoder (§7.6), packed into {@link Frame#errorDetail()}. */
final class ErrorFigures {
    private static final float MUTING_RATE = 0.0875f;
    private static final float RATE_UNITS = 1 << 24;

    private ErrorFigures() {}

    static void record(Frame frame, int totalErrors, float errorRate, boolean voicingWordHit) {
        frame.setErrors(totalErrors, ((int) (errorRate * RATE_UNITS) << 1) | (voicingWordHit ? 1 : 0));
    }

    /** The running estimate of the channel's bit error rate. */
    static float errorRate(Frame frame) {
        return (frame.errorDetail() >>> 1) / RATE_UNITS;
    }

    /** Whether c4, which holds the voicing decisions, had an error. */
    static boolean voicingWordHit(Frame frame) {
        return (frame.errorDetail() & 1) != 0;
    }

    /** Whether the channel is too poor to carry speech (§7.8). */
    static boolean callsForMuting(Frame frame) {
        return errorRate(frame) > MUTING_RATE;
    }
}
