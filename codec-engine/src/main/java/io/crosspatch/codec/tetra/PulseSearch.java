package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.FixedPoint.headroom;
import static io.crosspatch.codec.tetra.PulseShortlist.weighFirst;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/** Finds the pulses with the greatest squared correlation with the target, over their energy. */
final class PulseSearch {
    /** Up to this energy of three pulses, no term of the fourth can make the sum clip. */
    private static final int SAFE_TRIPLE_ENERGY = 16_700;

    /** 1.414 in Q13. */
    private static final int ROOT_TWO_Q13 = 11585;

    private final Correlator correlator;
    private final PulseOverlaps overlaps = new PulseOverlaps();
    private final PulseShortlist shortlist = new PulseShortlist();

    /** Of each position with the target, in 14 bits. */
    private final int[] correlations = new int[Pulses.SPAN];

    private int bestCode;
    private int bestSquare;
    private int bestEnergy;

    PulseSearch(Correlator correlator) {
        this.correlator = correlator;
    }

    /** Returns the code of the best pulses, given the filtered response to one. */
    int search(int[] target, int[] response) {
        correlateWithTarget(target, response);
        overlaps.compute(response);
        bestCode = 0;
        bestSquare = 0;
        bestEnergy = 255;
        int count = shortlist.select(correlations);
        for (int entry = 0; entry < count; entry++) {
            tryFourthPulses(shortlist.first(entry), shortlist.second(entry), shortlist.third(entry));
        }
        return bestCode;
    }

    private void correlateWithTarget(int[] target, int[] response) {
        correlator.correlate(response, target, SUBFRAME, correlations);
        long peak = 0;
        for (int position = 0; position < SUBFRAME; position++) {
            peak |= Math.abs((long) correlations[position]);
        }
        int shift = 18 - Math.min(headroom(clip32(peak)), 16);
        for (int position = 0; position < Pulses.SPAN; position++) {
            correlations[position] = position < SUBFRAME ? correlations[position] >> shift : 0;
        }
    }

    private void tryFourthPulses(int first, int second, int third) {
        int prompt = tripleCorrelation(first, second, third, 0);
        int delayed = tripleCorrelation(first, second, third, 1);
        int delay = Math.abs(delayed) > Math.abs(prompt) ? 1 : 0;
        int tripleCorrelation = delay == 1 ? delayed : prompt;
        int tripleEnergy = tripleEnergy(first, second, third);
        for (int fourth = 6; fourth < Pulses.SPAN; fourth += 8) {
            int correlation = (tripleCorrelation - correlations[fourth + delay]) >> 1;
            int square = (correlation * correlation) >> 15;
            int energy = energy(tripleEnergy, first, second, third, fourth);
            if (square * bestEnergy > bestSquare * energy) {
                bestSquare = square;
                bestEnergy = energy;
                bestCode = Pulses.code(first, second, third, fourth, correlation < 0, delay);
            }
        }
    }

    private int tripleCorrelation(int first, int second, int third, int delay) {
        return weighFirst(correlations[first + delay]) - correlations[second + delay] + correlations[third + delay];
    }

    private int tripleEnergy(int first, int second, int third) {
        int pairEnergy = (overlaps.at(first, first) << 14)
                + (overlaps.at(second, second) << 13)
                - 2 * ROOT_TWO_Q13 * overlaps.at(first, second);
        int sum = ((pairEnergy >> 16) << 15)
                + (overlaps.at(third, third) << 12)
                + ROOT_TWO_Q13 * overlaps.at(first, third)
                - (overlaps.at(second, third) << 13);
        return sum >> 16;
    }

    private int energy(int tripleEnergy, int first, int second, int third, int fourth) {
        int own = overlaps.at(fourth, fourth) << 12;
        int withSecond = overlaps.at(second, fourth) << 13;
        int withFirst = ROOT_TWO_Q13 * overlaps.at(first, fourth);
        int withThird = overlaps.at(third, fourth) << 13;
        if (Math.abs(tripleEnergy) <= SAFE_TRIPLE_ENERGY) {
            return tripleEnergy + ((own + withSecond - withFirst - withThird) >> 16);
        }
        long sum = clip32(((long) tripleEnergy << 16) + own);
        sum = clip32(sum + withSecond);
        sum = clip32(sum - withFirst);
        return clip32(sum - withThird) >> 16;
    }
}
