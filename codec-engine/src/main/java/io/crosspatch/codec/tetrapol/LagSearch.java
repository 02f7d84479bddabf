package io.crosspatch.codec.tetrapol;

/**
 * Finds the lag whose prediction sounds most like the target. Filtering all 255 predictions gains next to nothing
 * over this: rank the whole lags by eq. 8, add the thirds beside the best, and filter only a short list.
 */
final class LagSearch {
    private static final int WHOLE_LAGS = Subframe.MAX_LAG - Subframe.MIN_LAG + 1;
    private static final int FILTERED_CODES = 3;

    /** The part of the slope between whole lags by which a third on the uphill side is expected to score higher. */
    private static final float UPHILL_SHARE = 0.15f;

    private static final float LEAST_ENERGY = 1e-6f;

    private final Excitation excitation;

    /** By position in the history, from the longest lag on. */
    private final float[] correlations = new float[WHOLE_LAGS];

    /** The energy of the last k samples of the history. */
    private final float[] energies = new float[Subframe.MAX_LAG + 1];

    private final float[] wholeScores = new float[WHOLE_LAGS];
    private final ShortList shortList = new ShortList(FILTERED_CODES);
    private final float[] prediction = new float[Rpcelp.MAX_SUBFRAME_SAMPLES];
    private final float[] bestPrediction = new float[Rpcelp.MAX_SUBFRAME_SAMPLES];
    private final float[] heard = new float[Rpcelp.MAX_SUBFRAME_SAMPLES];

    LagSearch(Excitation excitation) {
        this.excitation = excitation;
    }

    /** Returns the best lag code, and writes what is heard of its prediction. */
    int search(Target target, float[] bestHeard) {
        scoreWholeLags(target.correlations, target.samples());
        makeShortList();
        int code = filterShortList(target);
        target.response.filter(bestPrediction, bestHeard);
        return code;
    }

    private void scoreWholeLags(float[] target, int samples) {
        float[] history = excitation.history();
        int oldest = Excitation.HISTORY - Subframe.MAX_LAG;
        Correlation.slide(target, Correlation.wholePasses(samples), history, oldest, correlations, WHOLE_LAGS);
        for (int k = 1; k <= Subframe.MAX_LAG; k++) {
            float sample = history[Excitation.HISTORY - k];
            energies[k] = energies[k - 1] + sample * sample;
        }
        for (int lag = Subframe.MIN_LAG; lag <= Subframe.MAX_LAG; lag++) {
            float correlation = correlations[Subframe.MAX_LAG - lag];
            float energy = energies[lag] - energies[Math.max(0, lag - samples)];
            for (int repeat = lag; repeat < samples; repeat += lag) {
                int length = Math.min(lag, samples - repeat);
                correlation += Correlation.dot(target, repeat, history, Excitation.HISTORY - lag, length);
                energy += energies[lag] - energies[lag - length];
            }
            wholeScores[lag - Subframe.MIN_LAG] = score(correlation, energy);
        }
    }

    private void makeShortList() {
        shortList.clear();
        for (int i = 0; i < WHOLE_LAGS; i++) {
            float here = wholeScores[i];
            if (shortList.wouldTake(here)) {
                float slope = (wholeScores[Math.min(WHOLE_LAGS - 1, i + 1)] - wholeScores[Math.max(0, i - 1)]) / 2;
                int code = i * Subframe.CODES_PER_LAG;
                shortList.offer(code, here);
                shortList.offer(slope > 0 || i == 0 ? code + 1 : code - 1, here + Math.abs(slope) * UPHILL_SHARE);
            }
        }
    }

    private int filterShortList(Target target) {
        int samples = target.samples();
        int bestCode = 0;
        float bestFit = Float.NEGATIVE_INFINITY;
        for (int rank = 0; rank < shortList.size(); rank++) {
            int code = shortList.candidate(rank);
            excitation.predict(code, prediction, samples);
            target.response.filterRoughly(prediction, heard);
            float correlation = Correlation.dot(target.correlations, prediction, samples);
            float energy = Correlation.dot(heard, heard, samples) + LEAST_ENERGY;
            float gain = Subframe.withinPitchGains(correlation / energy);
            float fit = gain * (2 * correlation - gain * energy);
            if (fit > bestFit) {
                bestFit = fit;
                bestCode = code;
                System.arraycopy(prediction, 0, bestPrediction, 0, samples);
            }
        }
        return bestCode;
    }

    /** Eq. 8, but keeping the sign: the pitch gain cannot be negative. */
    private static float score(float correlation, float energy) {
        return correlation * Math.abs(correlation) / (energy + LEAST_ENERGY);
    }
}
