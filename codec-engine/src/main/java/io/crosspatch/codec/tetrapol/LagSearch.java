package io.crosspatch.codec.tetrapol;

import java.util.Arrays;

/**
 * Finds the lag whose prediction sounds most like the target. Filtering all 255 predictions gains next to nothing
 * over this: rank the whole lags by eq. 8, and filter only the best and the thirds beside the best two.
 */
final class LagSearch {
    private static final int WHOLE_LAGS = Subframe.MAX_LAG - Subframe.MIN_LAG + 1;

    /** A lag shorter than the sub-frame is followed past its first period if that earns this part of the best score. */
    private static final float PROMISING_SHARE = 0.25f;

    /** The second-best lag is tried if it earns this part of the best score. */
    private static final float RIVAL_SHARE = 0.8f;

    private static final float LEAST_ENERGY = 1e-6f;

    private final Excitation excitation;
    private final LongCorrelator correlator = new LongCorrelator(WHOLE_LAGS);

    /** By position in the history, from the longest lag on. */
    private final float[] correlations = new float[WHOLE_LAGS];

    /** The energy of the last k samples of the history. */
    private final float[] energies = new float[Subframe.MAX_LAG + 1];

    /** By lag. */
    private final float[] scores = new float[Subframe.MAX_LAG + 1];

    private final float[] prediction = new float[Rpcelp.MAX_SUBFRAME_SAMPLES];

    private int bestCode;
    private float bestFit;

    LagSearch(Excitation excitation) {
        this.excitation = excitation;
    }

    /** Returns the best lag code, and writes its prediction. */
    int search(Target target, float[] bestPrediction) {
        correlate(target.correlations);
        float bestScore = scoreFirstPeriods(target.samples());
        for (int lag = Subframe.MIN_LAG; lag < target.samples(); lag++) {
            if (scores[lag] > PROMISING_SHARE * bestScore) {
                scores[lag] = scoreAllPeriods(lag, target);
            }
        }
        tryBestTwo(target, bestPrediction);
        return bestCode;
    }

    private void correlate(float[] target) {
        float[] history = excitation.history();
        int oldest = Excitation.HISTORY - Subframe.MAX_LAG;
        Arrays.fill(correlations, 0);
        for (int first = 0; first < target.length; first += LongCorrelator.TAPS) {
            int lagsInReach = Math.min(WHOLE_LAGS, Subframe.MAX_LAG - first);
            correlator.add(target, first, history, oldest + first, correlations, lagsInReach);
        }
        float energy = 0;
        for (int k = 1; k <= Subframe.MAX_LAG; k++) {
            float sample = history[Excitation.HISTORY - k];
            energy += sample * sample;
            energies[k] = energy;
        }
    }

    /** Returns the highest score. */
    private float scoreFirstPeriods(int samples) {
        int best = Rank.LOWEST;
        for (int lag = Subframe.MIN_LAG; lag <= Subframe.MAX_LAG; lag++) {
            float energy = energies[lag] - energies[Math.max(0, lag - samples)];
            scores[lag] = score(correlations[Subframe.MAX_LAG - lag], energy);
            best = Math.max(best, Rank.of(scores[lag], lag));
        }
        return scores[Rank.candidate(best)];
    }

    private float scoreAllPeriods(int lag, Target target) {
        float correlation = correlations[Subframe.MAX_LAG - lag];
        float energy = energies[lag];
        for (int repeat = lag; repeat < target.samples(); repeat += lag) {
            int length = Math.min(lag, target.samples() - repeat);
            correlation += Correlation.dot(
                    target.correlations, repeat, excitation.history(), Excitation.HISTORY - lag, length);
            energy += energies[lag] - energies[lag - length];
        }
        return score(correlation, energy);
    }

    private void tryBestTwo(Target target, float[] bestPrediction) {
        int first = Rank.LOWEST;
        int second = Rank.LOWEST;
        for (int lag = Subframe.MIN_LAG; lag <= Subframe.MAX_LAG; lag++) {
            int rank = Rank.of(scores[lag], lag);
            second = Math.max(second, Math.min(first, rank));
            first = Math.max(first, rank);
        }
        bestFit = Float.NEGATIVE_INFINITY;
        tryCode(Subframe.lagCode(Rank.candidate(first)), target, bestPrediction);
        tryCode(uphillThird(Rank.candidate(first)), target, bestPrediction);
        if (scores[Rank.candidate(second)] > RIVAL_SHARE * scores[Rank.candidate(first)]) {
            tryCode(uphillThird(Rank.candidate(second)), target, bestPrediction);
        }
    }

    /** The code a third away from a whole lag, towards the neighbour that scores higher. */
    private int uphillThird(int lag) {
        boolean longer = lag == Subframe.MIN_LAG || (lag < Subframe.MAX_LAG && scores[lag + 1] > scores[lag - 1]);
        return Subframe.lagCode(lag) + (longer ? 1 : -1);
    }

    private void tryCode(int code, Target target, float[] bestPrediction) {
        int samples = target.samples();
        excitation.predict(code, prediction, samples);
        float correlation = Correlation.dot(target.correlations, prediction, samples);
        float energy = target.response.roughEnergy(prediction) + LEAST_ENERGY;
        float gain = Subframe.withinPitchGains(correlation / energy);
        float fit = gain * (2 * correlation - gain * energy);
        if (fit > bestFit) {
            bestFit = fit;
            bestCode = code;
            System.arraycopy(prediction, 0, bestPrediction, 0, samples);
        }
    }

    /** Eq. 8, but keeping the sign: the pitch gain cannot be negative. */
    private static float score(float correlation, float energy) {
        return correlation * Math.abs(correlation) / (energy + LEAST_ENERGY);
    }
}
