package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Pulses.FOURTH_TRACK;
import static io.crosspatch.codec.tetra.Pulses.SLOTS;
import static io.crosspatch.codec.tetra.Pulses.THIRD_TRACK;
import static io.crosspatch.codec.tetra.Pulses.TRACK_STEP;

/**
 * Rules out all eight fourth pulses of a triple at a fraction of the cost of trying them; in speech, nine triples in
 * ten end here. It rates them two to a {@link Pair}, and rounds in their favour, so it never rules out a winner.
 */
final class PulseScreen {
    private static final int PAIRS = SLOTS / 2;

    /** The search halves a correlation, squares it and drops 15 bits. */
    private static final int SQUARE_SHIFT = 17;

    private static final long SQUARE_MASK = Pair.ofBoth(0x7FFF);

    private final PulseCorrelations correlations;
    private final PulseEnergies energies;

    /** For each delay, the terms that a fourth pulse of correlation d brings to (c - d)^2: all -2d, then all d^2. */
    private final long[][] fourthCorrelations = new long[2][2 * PAIRS];

    // What it adds to the energy: against the first two pulses, and for each slot of the third.
    private final long[] againstPair = new long[PAIRS];
    private final long[][] againstThird = new long[SLOTS][PAIRS];

    PulseScreen(PulseCorrelations correlations, PulseEnergies energies) {
        this.correlations = correlations;
        this.energies = energies;
    }

    /** Starts a subframe, once its correlations and energies are computed. */
    void prepare() {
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

    void setPair(int first, int second) {
        againstPair[0] = againstPair(first, second, 0);
        againstPair[1] = againstPair(first, second, 2);
        againstPair[2] = againstPair(first, second, 4);
        againstPair[3] = againstPair(first, second, 6);
    }

    /** False if no fourth pulse can lift this triple above the best so far. */
    boolean mayWin(int thirdSlot, int delay, int correlation, int energy, int bestSquare, int bestEnergy) {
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

    private long againstPair(int first, int second, int slot) {
        return Pair.of(
                energies.fourthAgainstPair(first, second, fourth(slot)),
                energies.fourthAgainstPair(first, second, fourth(slot + 1)));
    }

    private long againstThird(int third, int slot) {
        return Pair.of(
                energies.fourthAgainstThird(third, fourth(slot)), energies.fourthAgainstThird(third, fourth(slot + 1)));
    }

    private static int fourth(int slot) {
        return FOURTH_TRACK + TRACK_STEP * slot;
    }
}
