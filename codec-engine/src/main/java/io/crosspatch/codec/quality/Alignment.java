package io.crosspatch.codec.quality;

/** Finds the delay between two recordings of one speech from their loudness, as vocoders do not keep the waveform. */
final class Alignment {
    private static final int STEP_SAMPLES = 8;
    private static final int WINDOW_SAMPLES = 128;
    private static final int MAX_DELAY_STEPS = 2000;

    private Alignment() {}

    static int delaySamples(short[] reference, short[] degraded) {
        double[] early = loudness(reference);
        double[] late = loudness(degraded);
        int best = 0;
        double bestMatch = 0;
        for (int lag = -MAX_DELAY_STEPS; lag <= MAX_DELAY_STEPS; lag++) {
            int end = Math.min(early.length, late.length - lag);
            double match = 0;
            for (int i = Math.max(0, -lag); i < end; i++) {
                match += early[i] * late[i + lag];
            }
            if (match > bestMatch) {
                bestMatch = match;
                best = lag;
            }
        }
        return best * STEP_SAMPLES;
    }

    static void removeMean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        for (int i = 0; i < values.length; i++) {
            values[i] -= sum / values.length;
        }
    }

    private static double[] loudness(short[] speech) {
        double[] loudness = new double[speech.length / STEP_SAMPLES];
        for (int step = 0; step < loudness.length; step++) {
            int end = Math.min(speech.length, step * STEP_SAMPLES + WINDOW_SAMPLES);
            long energy = 0;
            for (int i = step * STEP_SAMPLES; i < end; i++) {
                energy += (long) speech[i] * speech[i];
            }
            loudness[step] = Math.sqrt((double) energy);
        }
        removeMean(loudness);
        return loudness;
    }
}
