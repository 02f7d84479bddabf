package io.crosspatch.codec.fec;

import static io.crosspatch.codec.fec.ConvolutionalCode.STRIDE;

import java.util.Arrays;

/**
 * Finds the likeliest input of a {@link ConvolutionalCode}. A soft value is positive for 0, negative for 1, and zero
 * where nothing was sent.
 *
 * <p>Each state's survivor is one {@code long}: its score on top, then a bit that breaks ties, then its last 32 inputs,
 * that of step t in bit t mod 32. So one comparison selects score and path together, and nothing is traced back.
 */
public final class Viterbi {
    private static final int PATH_BITS = 32;
    private static final long WINS_TIES = 1L << PATH_BITS;
    private static final int SCORE_SHIFT = PATH_BITS + 1;
    private static final long UNREACHABLE = -(1L << 24) << SCORE_SHIFT;

    private final ConvolutionalCode code;
    private final long[] branchScores = new long[1 << STRIDE];
    private long[] survivors;
    private long[] successors;

    /** Makes a decoder for one thread. */
    public Viterbi(ConvolutionalCode code) {
        this.code = code;
        survivors = new long[code.states()];
        successors = new long[code.states()];
    }

    /**
     * Decodes a block that starts and ends in state 0, and whose first output is sent at every step.
     *
     * @param delay the steps after which an input is taken from the best survivor; below 32
     */
    public void decodeTerminated(short[] soft, int steps, int delay, byte[] input) {
        if (readWithoutErrors(soft, steps, input)) {
            return;
        }
        start(0);
        long disputed = 0;
        for (int step = 0; step < steps - 1; step++) {
            advance(soft, step);
            disputed |= pathBit(step);
            int due = step - delay;
            if (due >= 0) {
                // Once all survivors agree on an input they always will, and the best need not be looked for.
                if ((disputed & pathBit(due)) != 0) {
                    disputed = disputedInputs();
                }
                input[due] = inputOf((disputed & pathBit(due)) == 0 ? survivors[0] : bestSurvivor(), due);
            }
        }
        advance(soft, steps - 1);
        for (int step = Math.max(0, steps - 1 - delay); step < steps; step++) {
            input[step] = inputOf(survivors[0], step);
        }
    }

    /** Decodes a block of at most 32 steps that ends in the state in which it starts. */
    public void decodeTailBiting(short[] soft, int steps, byte[] input) {
        long best = Long.MIN_VALUE;
        for (int state = 0; state < survivors.length; state++) {
            start(state);
            for (int step = 0; step < steps; step++) {
                advance(soft, step);
            }
            best = Math.max(best, survivors[state]);
        }
        for (int step = 0; step < steps; step++) {
            input[step] = inputOf(best, step);
        }
    }

    /** Reads the input off the first output. If that explains every value, no search could do better. */
    private boolean readWithoutErrors(short[] soft, int steps, byte[] input) {
        int state = 0;
        for (int step = 0; step < steps; step++) {
            int at = STRIDE * step;
            int bit = (soft[at] >>> 31) ^ (code.outputs(0, state) & 1);
            int outputs = code.outputs(bit, state);
            int second = (1 - (outputs & 2)) * soft[at + 1];
            int third = (2 - (outputs & 4)) * soft[at + 2];
            if (soft[at] == 0 || (second | third) < 0) {
                return false;
            }
            input[step] = (byte) bit;
            state = code.nextState(bit, state);
        }
        return state == 0;
    }

    private void start(int state) {
        Arrays.fill(survivors, UNREACHABLE);
        survivors[state] = 0;
    }

    /** Two states that differ in their oldest input lead to the same two, by branches of opposite score. */
    private void advance(short[] soft, int step) {
        scoreBranches(soft, STRIDE * step);
        long[] from = survivors;
        long[] to = successors;
        int half = from.length / 2;
        long one = pathBit(step);
        long keep = ~(WINS_TIES | one);
        for (int pair = 0; pair < half; pair++) {
            long branch = branchScores[code.outputs(0, 2 * pair)];
            long even = from[2 * pair] | WINS_TIES;
            long odd = from[2 * pair + 1];
            to[pair] = larger(even + branch, odd - branch) & keep;
            to[pair + half] = (larger(even - branch, odd + branch) & keep) | one;
        }
        survivors = to;
        successors = from;
    }

    private void scoreBranches(short[] soft, int at) {
        long first = (long) soft[at] << SCORE_SHIFT;
        long second = (long) soft[at + 1] << SCORE_SHIFT;
        long third = (long) soft[at + 2] << SCORE_SHIFT;
        for (int outputs = 0; outputs < 1 << STRIDE; outputs++) {
            branchScores[outputs] = ((outputs & 1) == 0 ? first : -first)
                    + ((outputs & 2) == 0 ? second : -second)
                    + ((outputs & 4) == 0 ? third : -third);
        }
    }

    private long disputedInputs() {
        long disputed = 0;
        for (long survivor : survivors) {
            disputed |= survivor ^ survivors[0];
        }
        return disputed;
    }

    /** Ties go the way that they do in the ETSI reference program. */
    private long bestSurvivor() {
        int half = survivors.length / 2;
        long best = survivors[half];
        for (int pair = 0; pair < half; pair++) {
            best = betterOrFirst(betterOrFirst(best, survivors[pair + half]), survivors[pair]);
        }
        return best;
    }

    private static long betterOrFirst(long first, long second) {
        return larger(first | WINS_TIES, second & ~WINS_TIES);
    }

    /** Without a branch, which noise would make unpredictable. */
    private static long larger(long a, long b) {
        long difference = a - b;
        return a - (difference & (difference >> 63));
    }

    private static long pathBit(int step) {
        return 1L << (step & (PATH_BITS - 1));
    }

    private static byte inputOf(long survivor, int step) {
        return (byte) (survivor >> (step & (PATH_BITS - 1)) & 1);
    }
}
