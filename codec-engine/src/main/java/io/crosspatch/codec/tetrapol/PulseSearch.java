package io.crosspatch.codec.tetrapol;

/**
 * Given a lag, finds the pulses and both gains. Each grid puts up its best phase, and the four compete with quantized
 * gains. Here x is the target, y what is heard of the prediction, and z what is heard of the pulses.
 */
final class PulseSearch {
    private static final int MAX = Rpcelp.MAX_SUBFRAME_SAMPLES;
    private static final int MAX_PULSES = 7;
    private static final int MEASURED_PHASES = 2;
    private static final int PITCH_GAINS_TRIED = 3;
    private static final float LEAST_ENERGY = 1e-6f;

    /** Above this pitch gain, switching the predictor off is not worth a try. */
    private static final float WEAK_PITCH_GAIN = 0.375f;

    /** The least error alone makes speech about 1 dB too quiet, so an error in level costs extra. */
    private static final float LEVEL_WEIGHT = 1.5f;

    private final Target target;

    /** The correlation of y with a pulse at each position. */
    private final float[] predictionCorrelations = new float[MAX];

    /** The correlation of a pulse at each position with the one 0, 1, 2... spacings before it. */
    private final float[][] overlaps = new float[MAX_PULSES][MAX];

    /** The sign that a pulse at each position should have, and how much it would then help. */
    private final float[] signs = new float[MAX];

    private final float[] merits = new float[MAX];
    private final ShortList phases = new ShortList(MEASURED_PHASES);

    private float xy;
    private float yy;
    private float xz;
    private float yz;
    private float zz;
    private float leastCost;

    PulseSearch(Target target) {
        this.target = target;
    }

    /** Sets every field of the sub-frame. */
    void search(int lagCode, float[] heardPrediction, Subframe best) {
        int samples = target.samples();
        xy = Correlation.dot(target.signal, heardPrediction, samples);
        yy = Correlation.dot(heardPrediction, heardPrediction, samples) + LEAST_ENERGY;
        target.response.filterBackwards(heardPrediction, predictionCorrelations);
        target.response.overlaps(0, overlaps[0]);
        leastCost = Float.POSITIVE_INFINITY;
        if (xy / yy < WEAK_PITCH_GAIN) {
            searchGrids(Subframe.NO_LAG, 0, best);
        }
        searchGrids(lagCode, Subframe.withinPitchGains(xy / yy), best);
    }

    private void searchGrids(int lagCode, float pitchGain, Subframe best) {
        for (int k = 0; k < target.samples(); k++) {
            float correlation = target.correlations[k] - pitchGain * predictionCorrelations[k];
            signs[k] = Math.copySign(1f, correlation);
            merits[k] = Math.abs(correlation);
        }
        for (int decimationCode = 0; decimationCode < PulseGrid.DECIMATION_CODES; decimationCode++) {
            PulseGrid grid = PulseGrid.of(target.samples(), decimationCode);
            for (int distance = 1; distance < grid.pulses(); distance++) {
                target.response.overlaps(distance * grid.spacing(), overlaps[distance]);
            }
            listPhases(grid);
            int phase = bestPhase(grid, pitchGain);
            measure(grid, phase);
            if (improveGains(lagCode, best)) {
                best.lagCode = lagCode;
                best.decimationCode = decimationCode;
                best.pulseCode = grid.code(phase, signBits(grid, phase));
            }
        }
    }

    /** Eq. 13. */
    private void listPhases(PulseGrid grid) {
        phases.clear();
        int span = grid.pulses() * grid.spacing();
        for (int phase = 0; phase < grid.phases(); phase++) {
            float merit = 0;
            for (int at = phase; at < phase + span; at += grid.spacing()) {
                merit += merits[at];
            }
            phases.offer(phase, merit);
        }
    }

    /** Eq. 10. */
    private int bestPhase(PulseGrid grid, float pitchGain) {
        // Unless the pitch gain is at a limit, it can make up for the part of the pulses that sounds like y.
        float freedom = pitchGain == xy / yy ? 1 / yy : 0;
        int best = 0;
        float bestScore = 0;
        for (int rank = 0; rank < phases.size(); rank++) {
            int phase = phases.candidate(rank);
            measure(grid, phase);
            float correlation = xz - pitchGain * yz;
            float score = correlation * correlation / (zz - freedom * yz * yz);
            if (score > bestScore) {
                bestScore = score;
                best = phase;
            }
        }
        return best;
    }

    /** Sets xz, yz and zz. */
    private void measure(PulseGrid grid, int phase) {
        float withTarget = 0;
        float withPrediction = 0;
        float energy = 0;
        for (int pulse = 0, at = phase; pulse < grid.pulses(); pulse++, at += grid.spacing()) {
            float withEarlierPulses = 0;
            for (int distance = 1, earlier = at - grid.spacing(); earlier >= phase; earlier -= grid.spacing()) {
                withEarlierPulses += signs[earlier] * overlaps[distance++][at];
            }
            withTarget += signs[at] * target.correlations[at];
            withPrediction += signs[at] * predictionCorrelations[at];
            energy += overlaps[0][at] + 2 * signs[at] * withEarlierPulses;
        }
        xz = withTarget;
        yz = withPrediction;
        zz = energy;
    }

    /** Stores the best pair of gains for the pulses last measured, if it beats every pair so far. */
    private boolean improveGains(int lagCode, Subframe best) {
        float costBefore = leastCost;
        int lowest = 0;
        int highest = 0;
        if (lagCode != Subframe.NO_LAG) {
            float unquantized = (xy * zz - xz * yz) / (yy * zz - yz * yz);
            lowest = codeBelow(Subframe.PITCH_GAINS, unquantized, 0);
            highest = Math.min(lowest + PITCH_GAINS_TRIED - 1, Subframe.PITCH_GAINS.length - 1);
        }
        int below = 0;
        for (int pitchCode = lowest; pitchCode <= highest; pitchCode++) {
            float pitchGain = lagCode == Subframe.NO_LAG ? 0 : Subframe.PITCH_GAINS[pitchCode];
            below = codeBelow(Subframe.PULSE_GAINS, (xz - pitchGain * yz) / zz, below);
            for (int pulseCode = below; pulseCode <= below + 1; pulseCode++) {
                float cost = cost(pitchGain, Subframe.PULSE_GAINS[pulseCode]);
                if (cost < leastCost) {
                    leastCost = cost;
                    best.pitchGainCode = pitchCode;
                    best.pulseGainCode = pulseCode;
                }
            }
        }
        return leastCost < costBefore;
    }

    /** The lower of the two codes nearest to a gain. */
    private static int codeBelow(float[] gains, float gain, int guess) {
        int code = guess;
        while (code + 2 < gains.length && gains[code + 1] <= gain) {
            code++;
        }
        while (code > 0 && gains[code] > gain) {
            code--;
        }
        return code;
    }

    /** The squared errors in waveform and in level, less the terms that no choice changes. */
    private float cost(float pitchGain, float pulseGain) {
        float energy = pitchGain * (pitchGain * yy + 2 * pulseGain * yz) + pulseGain * pulseGain * zz;
        float waveformError = energy - 2 * (pitchGain * xy + pulseGain * xz);
        float levelError = energy - 2 * (float) Math.sqrt(Math.abs(energy * target.energy()));
        return waveformError + LEVEL_WEIGHT * levelError;
    }

    private int signBits(PulseGrid grid, int phase) {
        int bits = 0;
        for (int pulse = 0; pulse < grid.pulses(); pulse++) {
            bits = bits << 1 | (signs[phase + pulse * grid.spacing()] > 0 ? 1 : 0);
        }
        return bits;
    }
}
