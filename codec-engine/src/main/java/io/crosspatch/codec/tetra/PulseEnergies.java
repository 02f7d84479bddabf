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
abstract class PulseEnergies {
    /** Up to this energy of three pulses, no term of the fourth can make the sum clip. */
    static final int SAFE_TRIPLE_ENERGY = 16_700;

    /** The first pulse's weight, 1.414, in Q13. */
    static final int ROOT_TWO_Q13 = 11585;

    /** Symmetric, and 0 for position 60, which is past the subframe. */
    final int[] overlaps;

    private final Kernels kernels;
    private final int[] scaled = new int[SUBFRAME];

    PulseEnergies(Kernels kernels, int size) {
        this.kernels = kernels;
        overlaps = new int[size];
    }

    /** Where the overlap of two positions lies. */
    abstract int index(int position, int otherPosition);

    /** Fills in the overlaps of a response whose energy is under 2^30. */
    abstract void sumOverlaps(int[] response);

    /** Starts a subframe with the filtered response to one pulse. */
    void compute(int[] response, long energy) {
        int shift = (headroom(clip32(energy)) - 1) >> 1;
        for (int n = 0; n < SUBFRAME; n++) {
            scaled[n] = (response[n] << (shift + 1)) >> 1;
        }
        if (shift >= 0 || kernels.energy(scaled) < 1 << 30) {
            sumOverlaps(scaled);
        } else {
            sumOverlapsClipping();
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
        int own = overlap(fourth, fourth) << 12;
        int withSecond = overlap(second, fourth) << 13;
        int withFirst = ROOT_TWO_Q13 * overlap(first, fourth);
        int withThird = overlap(third, fourth) << 13;
        if (Math.abs(tripleEnergy) <= SAFE_TRIPLE_ENERGY) {
            return ((tripleEnergy << 16) + own + withSecond - withFirst - withThird) >> 16;
        }
        long sum = clip32(((long) tripleEnergy << 16) + own);
        sum = clip32(sum + withSecond);
        sum = clip32(sum - withFirst);
        return clip32(sum - withThird) >> 16;
    }

    int overlap(int position, int otherPosition) {
        return overlaps[index(position, otherPosition)];
    }

    private void sumOverlapsClipping() {
        for (int gap = 0; gap < SUBFRAME; gap += 2) {
            int sum = 0;
            for (int n = 0; n < SUBFRAME - gap; n += 2) {
                sum = clip32(sum + 2L * scaled[n] * scaled[n + gap]);
                sum = clip32(sum + 2L * scaled[n + 1] * scaled[n + gap + 1]);
                int later = SUBFRAME - 2 - n;
                overlaps[index(later, later - gap)] = sum >> 16;
                overlaps[index(later - gap, later)] = sum >> 16;
            }
        }
    }
}
