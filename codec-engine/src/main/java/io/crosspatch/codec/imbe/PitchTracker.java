package io.crosspatch.codec.imbe;

import static io.crosspatch.codec.imbe.PitchErrorFunction.CANDIDATES;

import java.util.Arrays;

/**
 * Chooses the initial pitch that lies on the cheapest path through the frames before and after. This takes the place
 * of the two separate searches of §5.1.3 and §5.1.4, which can hold on to a multiple of the period for a whole vowel.
 */
final class PitchTracker {
    private static final int LOOK_AHEAD = 2;
    static final int LOOK_AHEAD_FRAMES = 2;

    /** A multiple of the true period fits as well as the period itself, so length has a cost. */
    private static final float COST_PER_OCTAVE = 0.02f;

    private static final float ERROR_GROWTH_PER_OCTAVE = 0.1f;
    private static final float GLIDE_COST_PER_OCTAVE = 0.5f;
    private static final float JUMP_COST = 0.4f;
    private static final float PAST_WEIGHT = 0.8f;
    private static final float FUTURE_WEIGHT = 0.8f;
    private static final float[] OCTAVES = new float[CANDIDATES];

    static {
        for (int c = 0; c < CANDIDATES; c++) {
            OCTAVES[c] = FastMath.log2(PitchErrorFunction.periodSamples(c) / PitchErrorFunction.periodSamples(0));
        }
    }

    private final PitchErrorFunction errorFunction = new PitchErrorFunction();
    /** E(P) of the current frame, then of those ahead. */
    private final float[][] errors = new float[LOOK_AHEAD_FRAMES + 1][CANDIDATES];

    private final float[] pastCosts = new float[CANDIDATES];
    private final float[] futureCosts = new float[CANDIDATES];
    private int candidate;

    PitchTracker() {
        reset();
    }

    /** Moves on by one frame, to the one around {@code centre}. */
    void track(float[] speech, int centre) {
        float[] newest = errors[0];
        System.arraycopy(errors, 1, errors, 0, LOOK_AHEAD_FRAMES);
        errors[LOOK_AHEAD_FRAMES] = newest;
        errorFunction.evaluate(speech, centre + LOOK_AHEAD_FRAMES * Imbe.FRAME_SAMPLES, newest);

        Arrays.fill(futureCosts, 0);
        for (int frame = LOOK_AHEAD; frame > 0; frame--) {
            addFrame(errors[frame], futureCosts);
            crossToNextFrame(futureCosts, FUTURE_WEIGHT);
        }
        addFrame(errors[0], pastCosts);
        candidate = 0;
        for (int c = 1; c < CANDIDATES; c++) {
            if (pastCosts[c] + futureCosts[c] < pastCosts[candidate] + futureCosts[candidate]) {
                candidate = c;
            }
        }
        crossToNextFrame(pastCosts, PAST_WEIGHT);
    }

    float periodSamples() {
        return PitchErrorFunction.periodSamples(candidate);
    }

    /** E(P) at the chosen period. */
    float error() {
        return errors[0][candidate];
    }

    void reset() {
        errorFunction.reset();
        for (float[] frameErrors : errors) {
            Arrays.fill(frameErrors, 1);
        }
        Arrays.fill(pastCosts, 0);
    }

    private static void addFrame(float[] errors, float[] costs) {
        for (int c = 0; c < CANDIDATES; c++) {
            costs[c] +=
                    errors[c] + OCTAVES[c] * (COST_PER_OCTAVE + ERROR_GROWTH_PER_OCTAVE * errors[c] * (1 - errors[c]));
        }
    }

    /** Replaces the cost of each candidate with that of the cheapest way to reach it in one step. */
    private static void crossToNextFrame(float[] costs, float weight) {
        float least = costs[0];
        for (int c = 1; c < CANDIDATES; c++) {
            costs[c] = Math.min(costs[c], costs[c - 1] + GLIDE_COST_PER_OCTAVE * (OCTAVES[c] - OCTAVES[c - 1]));
            least = Math.min(least, costs[c]);
        }
        for (int c = CANDIDATES - 2; c >= 0; c--) {
            costs[c] = Math.min(costs[c], costs[c + 1] + GLIDE_COST_PER_OCTAVE * (OCTAVES[c + 1] - OCTAVES[c]));
        }
        for (int c = 0; c < CANDIDATES; c++) {
            costs[c] = weight * Math.min(costs[c] - least, JUMP_COST);
        }
    }
}
