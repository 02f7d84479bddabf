package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Pulses.FOURTH_TRACK;
import static io.crosspatch.codec.tetra.Pulses.SECOND_TRACK;
import static io.crosspatch.codec.tetra.Pulses.SLOTS;
import static io.crosspatch.codec.tetra.Pulses.THIRD_TRACK;
import static io.crosspatch.codec.tetra.Pulses.TRACK_STEP;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/** Rates slots two to a {@link Pair}, and rounds in their favour. */
final class PairScreen implements PulseScreen {
    private static final int PAIRS = SLOTS / 2;

    /** The search halves a correlation, squares it and drops 15 bits. */
    private static final int SQUARE_SHIFT = 17;

    private static final long SQUARE_MASK = Pair.ofBoth(0x7FFF);

    private static final int FLAG_BIT = 20;
    private static final long FLAGS = Pair.ofBoth(1 << FLAG_BIT);

    private final PulseCorrelations correlations;
    private final PulseEnergies energies;

    /** For each delay, the terms that a fourth pulse of correlation d brings to (c - d)^2: all -2d, then all d^2. */
    private final long[][] fourthCorrelations = new long[2][2 * PAIRS];

    // What it adds to the energy: against the first two pulses, and for each slot of the third.
    private final long[] againstPair = new long[PAIRS];
    private final long[][] againstThird = new long[SLOTS][PAIRS];

    // What a pulse in each slot of its track adds, summed over both delays. Slot i is paired with slot i + 4.
    private final long[] seconds = new long[PAIRS];
    private final long[] thirds = new long[PAIRS];

    private int first;
    private int second;
    private int pairPrompt;
    private int pairDelayed;
    private int pairEnergy;

    PairScreen(PulseCorrelations correlations, PulseEnergies energies) {
        this.correlations = correlations;
        this.energies = energies;
    }

    @Override
    public void prepare() {
        for (int slot = 0; slot < PAIRS; slot++) {
            seconds[slot] = -pairOfSlots(SECOND_TRACK + TRACK_STEP * slot);
            thirds[slot] = pairOfSlots(THIRD_TRACK + TRACK_STEP * slot);
        }
        for (int delay = 0; delay < 2; delay++) {
            for (int i = 0; i < PAIRS; i++) {
                int lower = correlations.at(fourth(2 * i) + delay);
                int upper = correlations.at(fourth(2 * i + 1) + delay);
                fourthCorrelations[delay][i] = Pair.of(-2 * lower, -2 * upper);
                fourthCorrelations[delay][PAIRS + i] = Pair.of(lower * lower, upper * upper);
            }
        }
        for (int slot = 0; slot < SLOTS; slot++) {
            int third = THIRD_TRACK + TRACK_STEP * slot;
            long[] row = againstThird[slot];
            row[0] = againstThird(third, 0);
            row[1] = againstThird(third, 2);
            row[2] = againstThird(third, 4);
            row[3] = againstThird(third, 6);
        }
    }

    @Override
    public long promisingPairs(int start) {
        long masks = 0;
        for (int first = start; first < Math.min(start + 2 * Long.BYTES, SUBFRAME); first += 2) {
            int sum = correlations.ofFirst(first) + correlations.ofFirst(first + 1);
            masks |= (long) slotsBeyond(correlations.pairThreshold, sum, seconds) << ((first - start) * PAIRS);
        }
        return masks;
    }

    @Override
    public int promisingThirds(int first, int second) {
        this.first = first;
        this.second = second;
        againstPair[0] = againstPair(first, second, 0);
        againstPair[1] = againstPair(first, second, 2);
        againstPair[2] = againstPair(first, second, 4);
        againstPair[3] = againstPair(first, second, 6);
        pairPrompt = correlations.ofPair(first, second, 0);
        pairDelayed = correlations.ofPair(first, second, 1);
        pairEnergy = energies.ofPair(first, second);
        return slotsBeyond(correlations.tripleThreshold, pairPrompt + pairDelayed, thirds);
    }

    /** A half carries into its flag bit just when its total is beyond the threshold, on one side or the other. */
    private static int slotsBeyond(int threshold, int sum, long[] track) {
        long above = Pair.ofBoth((1 << FLAG_BIT) - 1 - threshold + sum);
        long below = Pair.ofBoth((1 << FLAG_BIT) - 1 - threshold - sum);
        long flags = 0;
        for (int slot = 0; slot < PAIRS; slot++) {
            flags |= (((above + track[slot]) | (below - track[slot])) & FLAGS) >> (FLAG_BIT - slot);
        }
        return (int) flags | (int) (flags >> 32) << PAIRS;
    }

    /** Stops at the first slot that may win, as the best is then likely to change. */
    @Override
    public int withoutLosers(int thirdSlots, int bestSquare, int bestEnergy) {
        int slots = thirdSlots;
        for (; slots != 0; slots &= slots - 1) {
            int slot = Integer.numberOfTrailingZeros(slots);
            int third = THIRD_TRACK + TRACK_STEP * slot;
            int prompt = pairPrompt + correlations.at(third);
            int delayed = pairDelayed + correlations.at(third + 1);
            int delay = Pulses.strongerDelay(prompt, delayed);
            int energy = energies.ofTriple(pairEnergy, first, second, third);
            if (mayWin(slot, delay, prompt + delay * (delayed - prompt), energy, bestSquare, bestEnergy)) {
                break;
            }
        }
        return slots;
    }

    private boolean mayWin(int thirdSlot, int delay, int correlation, int energy, int bestSquare, int bestEnergy) {
        if (bestEnergy < 0 || Math.abs(energy) > PulseEnergies.SAFE_TRIPLE_ENERGY) {
            return true;
        }
        long[] fourths = fourthCorrelations[delay];
        long[] againstThird = this.againstThird[thirdSlot];
        long tripleSquare = Pair.ofBoth(correlation * correlation + (1 << SQUARE_SHIFT));
        long tripleEnergy = Pair.ofBoth(energy);
        long shortfalls = 0;
        for (int i = 0; i < PAIRS; i++) {
            long squares =
                    ((tripleSquare + correlation * fourths[i] + fourths[PAIRS + i]) >> SQUARE_SHIFT) & SQUARE_MASK;
            shortfalls |= bestSquare * (tripleEnergy + againstPair[i] + againstThird[i]) - bestEnergy * squares;
        }
        return Pair.anyNegative(shortfalls);
    }

    private long pairOfSlots(int position) {
        return Pair.of(correlations.bothDelays(position), correlations.bothDelays(position + Pulses.SPAN / 2));
    }

    private long againstPair(int first, int second, int slot) {
        return Pair.of(oneAgainstPair(first, second, fourth(slot)), oneAgainstPair(first, second, fourth(slot + 1)));
    }

    private int oneAgainstPair(int first, int second, int fourth) {
        if (fourth >= SUBFRAME) {
            return 0;
        }
        return ((energies.overlap(second, fourth) << 13) - PulseEnergies.ROOT_TWO_Q13 * energies.overlap(first, fourth))
                >> 16;
    }

    private long againstThird(int third, int slot) {
        return Pair.of(oneAgainstThird(third, fourth(slot)), oneAgainstThird(third, fourth(slot + 1)));
    }

    private int oneAgainstThird(int third, int fourth) {
        return fourth < SUBFRAME ? (energies.overlap(fourth, fourth) - 2 * energies.overlap(third, fourth)) >> 4 : 0;
    }

    private static int fourth(int slot) {
        return FOURTH_TRACK + TRACK_STEP * slot;
    }
}
