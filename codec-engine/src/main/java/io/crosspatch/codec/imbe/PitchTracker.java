package io.crosspatch.codec.imbe;

import static io.crosspatch.codec.imbe.PitchErrorFunction.CANDIDATES;

import java.util.Arrays;

/**
 * Chooses the initial pitch that lies on the cheapest path from the past into the next frame. This takes the place of
 * the searches of §5.1.3 and §5.1.4, which wait a frame longer and can hold a multiple of the period for a whole vowel.
 */
final class PitchTracker {
    /** The samples needed after the centre of a frame. */
    static final int REACH = Imbe.FRAME_SAMPLES + PitchErrorFunction.REACH;

    /** A multiple of the true period fits as well as the period itself, so length has a cost. */
    private static final float COST_PER_OCTAVE = 0.025f;

    private static final float GLIDE_COST_PER_OCTAVE = 0.2f;
    private static final float JUMP_COST = 0.25f;
    private static final float NEIGHBOUR_WEIGHT = 0.85f;
    private static final float[] OCTAVES = new float[CANDIDATES];

    static {
        for (int c = 0; c < CANDIDATES; c++) {
            OCTAVES[c] = FastMath.log2(PitchErrorFunction.periodSamples(c) / PitchErrorFunction.periodSamples(0));
        }
    }

    private final PitchErrorFunction errorFunction = new PitchErrorFunction();
    private final float[] errors = new float[CANDIDATES];
    private final float[] nextErrors = new float[CANDIDATES];
    /** The cost of each candidate in the current frame, with that of the best way to it from the past. */
    private final float[] pathCosts = new float[CANDIDATES];

    private final float[] nextCosts = new float[CANDIDATES];
    private final float[] stepCosts = new float[CANDIDATES];
    private int best;
    private float previousError;

    PitchTracker() {
        reset();
    }

    /** Moves on to the frame around {@code centre}. */
    void track(float[] speech, int centre) {
        previousError = error();
        System.arraycopy(nextErrors, 0, errors, 0, CANDIDATES);
        errorFunction.evaluate(speech, centre + Imbe.FRAME_SAMPLES, nextErrors);
        for (int c = 0; c < CANDIDATES; c++) {
            nextCosts[c] = nextErrors[c] + COST_PER_OCTAVE * OCTAVES[c];
        }

        findStepCosts(nextCosts);
        float least = Float.MAX_VALUE;
        for (int c = 0; c < CANDIDATES; c++) {
            if (pathCosts[c] + stepCosts[c] < least) {
                least = pathCosts[c] + stepCosts[c];
                best = c;
            }
        }

        findStepCosts(pathCosts);
        for (int c = 0; c < CANDIDATES; c++) {
            pathCosts[c] = nextCosts[c] + stepCosts[c];
        }
    }

    float periodSamples() {
        return PitchErrorFunction.periodSamples(best);
    }

    /** E(P) at that period. */
    float error() {
        return errors[best];
    }

    /** The least E(P) of this frame, the last, and the next with its period within a fifth of this one (eq. 14). */
    float leastErrorNearby() {
        int reach = (PitchErrorFunction.SHORTEST_HALF_SAMPLES + best) / 5;
        float least = FastMath.min(previousError, error());
        for (int c = Math.max(0, best - reach); c <= Math.min(CANDIDATES - 1, best + reach); c++) {
            least = FastMath.min(least, nextErrors[c]);
        }
        return least;
    }

    void reset() {
        errorFunction.reset();
        Arrays.fill(errors, 1);
        Arrays.fill(nextErrors, 1);
        Arrays.fill(pathCosts, 0);
    }

    /** For each candidate, finds the cheapest link to a neighbouring frame with these costs. */
    private void findStepCosts(float[] neighbourCosts) {
        float least = Float.MAX_VALUE;
        float fromBelow = Float.MAX_VALUE;
        for (int c = 0; c < CANDIDATES; c++) {
            float height = GLIDE_COST_PER_OCTAVE * OCTAVES[c];
            least = FastMath.min(least, neighbourCosts[c]);
            fromBelow = FastMath.min(fromBelow, neighbourCosts[c] - height);
            stepCosts[c] = fromBelow + height;
        }
        float fromAbove = Float.MAX_VALUE;
        for (int c = CANDIDATES - 1; c >= 0; c--) {
            float height = GLIDE_COST_PER_OCTAVE * OCTAVES[c];
            fromAbove = FastMath.min(fromAbove, stepCosts[c] + height);
            stepCosts[c] = NEIGHBOUR_WEIGHT * FastMath.min(fromAbove - height - least, JUMP_COST);
        }
    }
}
