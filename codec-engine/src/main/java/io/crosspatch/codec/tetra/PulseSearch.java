package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Pulses.TRACK_STEP;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/**
 * Finds the pulses with the greatest squared correlation with the target, over their energy.
 *
 * <p>It visits the promising placings in order of position until a budget of work is spent. A better search would give
 * other bits than the standard's.
 */
final class PulseSearch {
    private static final int BUDGET = 350;
    private static final int COST_OF_PAIR = 4;
    private static final int COST_OF_TRIPLE = 3;

    private final PulseCorrelations correlations;
    private final PulseEnergies energies = new PulseEnergies();
    private final PulseScreen screen;

    private int budget;
    private int bestCode;
    private int bestSquare;
    private int bestEnergy;

    PulseSearch(Correlator correlator) {
        correlations = new PulseCorrelations(correlator);
        screen = new PulseScreen(correlations, energies);
    }

    /** Returns the code of the best pulses, given the filtered response to one. */
    int search(int[] target, int[] response) {
        correlations.compute(target, response);
        energies.compute(response);
        screen.prepare();
        budget = BUDGET;
        bestCode = 0;
        bestSquare = 0;
        bestEnergy = 255;
        for (int first = 0; first < SUBFRAME && budget > 0; first += 2) {
            int slots = correlations.promisingSeconds(correlations.ofFirst(first) + correlations.ofFirst(first + 1));
            for (; slots != 0 && budget > 0; slots &= slots - 1) {
                searchPair(first, Pulses.SECOND_TRACK + TRACK_STEP * Integer.numberOfTrailingZeros(slots));
                budget -= COST_OF_PAIR;
            }
        }
        return bestCode;
    }

    private void searchPair(int first, int second) {
        int pairPrompt = correlations.ofFirst(first) - correlations.at(second);
        int pairDelayed = correlations.ofFirst(first + 1) - correlations.at(second + 1);
        int pairEnergy = energies.ofPair(first, second);
        screen.setPair(first, second);
        int slots = correlations.promisingThirds(pairPrompt + pairDelayed);
        for (; slots != 0 && budget > 0; slots &= slots - 1) {
            int slot = Integer.numberOfTrailingZeros(slots);
            int third = Pulses.THIRD_TRACK + TRACK_STEP * slot;
            int prompt = pairPrompt + correlations.at(third);
            int delayed = pairDelayed + correlations.at(third + 1);
            // The stronger of the two, chosen without a branch that no processor could predict.
            int delay = (prompt * prompt - delayed * delayed) >>> 31;
            int correlation = prompt + delay * (delayed - prompt);
            int energy = energies.ofTriple(pairEnergy, first, second, third);
            if (screen.mayWin(slot, delay, correlation, energy, bestSquare, bestEnergy)) {
                searchTriple(first, second, third, delay, correlation, energy);
            }
            budget -= COST_OF_TRIPLE;
        }
    }

    private void searchTriple(int first, int second, int third, int delay, int tripleCorrelation, int tripleEnergy) {
        for (int fourth = Pulses.FOURTH_TRACK; fourth < Pulses.SPAN; fourth += TRACK_STEP) {
            int correlation = (tripleCorrelation - correlations.at(fourth + delay)) >> 1;
            int square = (correlation * correlation) >> 15;
            int energy = energies.ofAll(tripleEnergy, first, second, third, fourth);
            if (square * bestEnergy > bestSquare * energy) {
                bestSquare = square;
                bestEnergy = energy;
                bestCode = Pulses.code(first, second, third, fourth, correlation < 0, delay);
            }
        }
    }
}
