package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Pulses.SECOND_TRACK;
import static io.crosspatch.codec.tetra.Pulses.THIRD_TRACK;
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

    private final Kernels kernels;
    private final PulseCorrelations correlations;
    private final PulseEnergies energies;
    private final PulseScreen screen;

    private int budget;
    private int bestCode;
    private int bestSquare;
    private int bestEnergy;

    PulseSearch(Kernels kernels, PulseCorrelations correlations, PulseEnergies energies, PulseScreen screen) {
        this.kernels = kernels;
        this.correlations = correlations;
        this.energies = energies;
        this.screen = screen;
    }

    /** Returns the code of the best pulses, given the filtered response to one. The target ends in spare zeros. */
    int search(int[] target, int[] response) {
        long responseEnergy = kernels.energy(response);
        correlations.compute(target, response, Sums.cannotClip(responseEnergy, kernels.energy(target)));
        energies.compute(response, responseEnergy);
        screen.prepare();
        budget = BUDGET;
        bestCode = 0;
        bestSquare = 0;
        bestEnergy = 255;
        for (int start = 0; start < SUBFRAME && budget > 0; start += 2 * Long.BYTES) {
            for (long pairs = screen.promisingPairs(start); pairs != 0 && budget > 0; pairs &= pairs - 1) {
                int bit = Long.numberOfTrailingZeros(pairs);
                searchPair(start + 2 * (bit >> 3), SECOND_TRACK + TRACK_STEP * (bit & 7));
            }
        }
        return bestCode;
    }

    private void searchPair(int first, int second) {
        int slots = screen.promisingThirds(first, second);
        while (COST_OF_TRIPLE * (Integer.bitCount(slots) - 1) >= budget) {
            slots ^= Integer.highestOneBit(slots);
        }
        budget -= COST_OF_PAIR + COST_OF_TRIPLE * Integer.bitCount(slots);
        for (; slots != 0; slots &= slots - 1) {
            slots = screen.withoutLosers(slots, bestSquare, bestEnergy);
            if (slots == 0) {
                return;
            }
            searchTriple(first, second, THIRD_TRACK + TRACK_STEP * Integer.numberOfTrailingZeros(slots));
        }
    }

    private void searchTriple(int first, int second, int third) {
        int prompt = correlations.ofPair(first, second, 0) + correlations.at(third);
        int delayed = correlations.ofPair(first, second, 1) + correlations.at(third + 1);
        int delay = Pulses.strongerDelay(prompt, delayed);
        int tripleCorrelation = prompt + delay * (delayed - prompt);
        int tripleEnergy = energies.ofTriple(energies.ofPair(first, second), first, second, third);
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
