package io.crosspatch.codec.tetrapol;

/**
 * Given a lag, finds the pulses and both gains. Each grid puts up its best phase, and the four compete with quantized
 * gains. Here x is the target, y what is heard of the prediction, and z what is heard of the pulses.
 */
final class PulseSearch {
    private static final int MAX = Rpcelp.MAX_SUBFRAME_SAMPLES;
    private static final int PITCH_GAINS_TRIED = 3;
    private static final float LEAST_ENERGY = 1e-6f;

    /** The least error alone makes speech about 1 dB too quiet, so an error in level costs extra. */
    private static final float LEVEL_WEIGHT = 1.5f;

    private final Target target;
    private final float[] heardPrediction = new float[MAX];

    /** The correlation of y with a pulse at each position. */
    private final float[] predictionCorrelations = new float[MAX];

    /** What is heard of one pulse and of two, as {@link Response#overlaps} gives it. */
    private final float[] pulseEnergies = new float[Response.TAPS + 1];

    private final float[] overlaps = new float[Response.TAPS + 1];

    /** The correlation of a pulse at each position with what the prediction leaves of x, and its size. */
    private final float[] wanted = new float[MAX];

    private final float[] merits = new float[MAX];
    private final float[] phaseMerits = new float[MAX];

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
    void search(int lagCode, float[] prediction, Subframe best) {
        int samples = target.samples();
        target.response.filter(prediction, heardPrediction);
        xy = Correlation.dot(target.signal, heardPrediction, samples);
        yy = Correlation.dot(heardPrediction, heardPrediction, samples) + LEAST_ENERGY;
        target.response.filterBackwards(heardPrediction, predictionCorrelations);
        target.response.overlaps(0, pulseEnergies);
        chooseSigns(Subframe.withinPitchGains(xy / yy));
        best.lagCode = lagCode;
        leastCost = Float.POSITIVE_INFINITY;
        for (int decimationCode = 0; decimationCode < PulseGrid.DECIMATION_CODES; decimationCode++) {
            PulseGrid grid = PulseGrid.of(samples, decimationCode);
            int phase = bestPhase(grid);
            measure(grid, phase);
            if (improveGains(best)) {
                best.decimationCode = decimationCode;
                best.pulseCode = grid.code(phase, signBits(grid, phase));
            }
        }
    }

    private void chooseSigns(float pitchGain) {
        for (int k = 0; k < target.samples(); k++) {
            wanted[k] = target.correlations[k] - pitchGain * predictionCorrelations[k];
            merits[k] = Math.abs(wanted[k]);
        }
    }

    private float sign(int position) {
        return Math.copySign(1f, wanted[position]);
    }

    /** Eq. 13. */
    private int bestPhase(PulseGrid grid) {
        System.arraycopy(merits, 0, phaseMerits, 0, grid.phases());
        for (int pulse = 1; pulse < grid.pulses(); pulse++) {
            int offset = pulse * grid.spacing();
            for (int phase = 0; phase < grid.phases(); phase++) {
                phaseMerits[phase] += merits[phase + offset];
            }
        }
        int best = Rank.LOWEST;
        for (int phase = 0; phase < grid.phases(); phase++) {
            best = Math.max(best, Rank.of(phaseMerits[phase], phase));
        }
        return Rank.candidate(best);
    }

    /** Sets xz, yz and zz. */
    private void measure(PulseGrid grid, int phase) {
        int samples = target.samples();
        int end = phase + grid.pulses() * grid.spacing();
        xz = 0;
        yz = 0;
        zz = 0;
        for (int at = phase; at < end; at += grid.spacing()) {
            xz += sign(at) * target.correlations[at];
            yz += sign(at) * predictionCorrelations[at];
            zz += pulseEnergies[Math.min(Response.TAPS, samples - at)];
        }
        for (int distance = grid.spacing(); distance < Response.TAPS; distance += grid.spacing()) {
            int common = target.response.overlaps(distance, overlaps);
            for (int at = phase + distance; at < end; at += grid.spacing()) {
                zz += 2 * sign(at) * sign(at - distance) * overlaps[Math.min(common, samples - at)];
            }
        }
    }

    /** Stores the best pair of gains for the pulses last measured, if it beats every pair so far. */
    private boolean improveGains(Subframe best) {
        float costBefore = leastCost;
        int pitchBelow = codeBelow(Subframe.PITCH_GAINS, (xy * zz - xz * yz) / (yy * zz - yz * yz), 0);
        int highest = Math.min(pitchBelow + PITCH_GAINS_TRIED - 1, Subframe.PITCH_GAINS.length - 1);
        int pulseBelow = 0;
        for (int pitchCode = pitchBelow; pitchCode <= highest; pitchCode++) {
            float pitchGain = Subframe.PITCH_GAINS[pitchCode];
            pulseBelow = codeBelow(Subframe.PULSE_GAINS, (xz - pitchGain * yz) / zz, pulseBelow);
            for (int pulseCode = pulseBelow; pulseCode <= pulseBelow + 1; pulseCode++) {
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
            bits = bits << 1 | (sign(phase + pulse * grid.spacing()) > 0 ? 1 : 0);
        }
        return bits;
    }
}
