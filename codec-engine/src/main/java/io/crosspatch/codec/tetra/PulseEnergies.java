package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.FixedPoint.headroom;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/**
 * The energy of a filtered set of pulses, built up one pulse at a time.
 *
 * <p>It comes from the <em>overlaps</em>: the correlations between the responses to pulses at any two even positions,
 * scaled to 16 bits. Moving both pulses two samples earlier adds two terms to their overlap, so each diagonal of the
 * matrix is one running sum.
 */
final class PulseEnergies {
    /** Up to this energy of three pulses, no term of the fourth can make the sum clip. */
    static final int SAFE_TRIPLE_ENERGY = 16_700;

    /** The first pulse's weight, 1.414, in Q13. */
    private static final int ROOT_TWO_Q13 = 11585;

    private static final int POSITIONS = SUBFRAME / 2;
    private static final int STRIDE = POSITIONS + 1;
    private static final int DIAGONAL_STEP = STRIDE + 1;
    private static final int OVERLAP_SHIFT = 32 + 15;

    /** Symmetric. Rows and columns run down from position 60, which is past the subframe and stays 0. */
    private final int[] overlaps = new int[STRIDE * STRIDE];

    private final int[] scaled = new int[SUBFRAME];
    private final long[] pairs = new long[POSITIONS];
    private final long[] swappedPairs = new long[POSITIONS];

    /** Starts a subframe with the filtered response to one pulse. */
    void compute(int[] response) {
        int shift = (headroom(clip32(Sums.energy(response))) - 1) >> 1;
        for (int n = 0; n < SUBFRAME; n++) {
            scaled[n] = (response[n] << (shift + 1)) >> 1;
        }
        if (shift >= 0 || Sums.energy(scaled) < 1 << 30) {
            sumDiagonals();
        } else {
            sumDiagonalsClipping();
        }
    }

    int ofPair(int first, int second) {
        int own = (overlap(first, first) << 14) + (overlap(second, second) << 13);
        return (own - 2 * ROOT_TWO_Q13 * overlap(first, second)) >> 16;
    }

    int ofTriple(int pairEnergy, int first, int second, int third) {
        int own = (pairEnergy << 15) + (overlap(third, third) << 12);
        return (own + ROOT_TWO_Q13 * overlap(first, third) - (overlap(second, third) << 13)) >> 16;
    }

    int ofAll(int tripleEnergy, int first, int second, int third, int fourth) {
        if (fourth >= SUBFRAME) {
            return tripleEnergy;
        }
        long sum = clip32(((long) tripleEnergy << 16) + (overlap(fourth, fourth) << 12));
        sum = clip32(sum + (overlap(second, fourth) << 13));
        sum = clip32(sum - (long) ROOT_TWO_Q13 * overlap(first, fourth));
        return clip32(sum - (overlap(third, fourth) << 13)) >> 16;
    }

    /** What {@link #ofAll} adds for the fourth pulse against the first two, rounded down. */
    int fourthAgainstPair(int first, int second, int fourth) {
        return fourth < SUBFRAME ? ((overlap(second, fourth) << 13) - ROOT_TWO_Q13 * overlap(first, fourth)) >> 16 : 0;
    }

    /** What else it adds, rounded down. */
    int fourthAgainstThird(int third, int fourth) {
        return fourth < SUBFRAME ? (overlap(fourth, fourth) - 2 * overlap(third, fourth)) >> 4 : 0;
    }

    private int overlap(int position, int otherPosition) {
        return overlaps[(POSITIONS - (position >> 1)) * STRIDE + POSITIONS - (otherPosition >> 1)];
    }

    /** The upper half of (a, b) times (d, c) is ac + bd. The bias keeps the lower half from borrowing from it. */
    private void sumDiagonals() {
        for (int i = 0; i < POSITIONS; i++) {
            pairs[i] = Pair.of(scaled[2 * i], scaled[2 * i + 1]);
            swappedPairs[i] = Pair.of(scaled[2 * i + 1], scaled[2 * i]);
        }
        for (int gap = 0; gap < POSITIONS; gap++) {
            long sum = Pair.BIAS;
            for (int i = 0; i < POSITIONS - gap; i++) {
                sum += pairs[i] * swappedPairs[i + gap];
                set(gap, i, (int) (sum >> OVERLAP_SHIFT));
            }
        }
    }

    private void sumDiagonalsClipping() {
        for (int gap = 0; gap < POSITIONS; gap++) {
            int sum = 0;
            for (int i = 0; i < POSITIONS - gap; i++) {
                sum = clip32(sum + 2L * scaled[2 * i] * scaled[2 * (i + gap)]);
                sum = clip32(sum + 2L * scaled[2 * i + 1] * scaled[2 * (i + gap) + 1]);
                set(gap, i, sum >> 16);
            }
        }
    }

    private void set(int gap, int step, int overlap) {
        overlaps[step * DIAGONAL_STEP + (DIAGONAL_STEP + gap)] = overlap;
        overlaps[step * DIAGONAL_STEP + (DIAGONAL_STEP + gap * STRIDE)] = overlap;
    }
}
