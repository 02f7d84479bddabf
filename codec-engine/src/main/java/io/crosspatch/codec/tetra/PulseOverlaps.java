package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.FixedPoint.headroom;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/** The correlation between the responses to pulses at any two even positions, scaled to 16 bits. */
final class PulseOverlaps {
    private static final int POSITIONS = SUBFRAME / 2;
    private static final int STRIDE = Pulses.SPAN / 2;

    /** Symmetric, and indexed by half positions. Those past the end of the subframe stay 0. */
    private final short[] matrix = new short[STRIDE * STRIDE];

    private final int[] scaled = new int[SUBFRAME];

    int at(int position, int otherPosition) {
        return matrix[(position >> 1) * STRIDE + (otherPosition >> 1)];
    }

    void compute(int[] response) {
        int shift = (headroom(clip32(Sums.energy(response))) - 1) >> 1;
        for (int n = 0; n < SUBFRAME; n++) {
            scaled[n] = (response[n] << (shift + 1)) >> 1;
        }
        // Moving both pulses two samples earlier adds two terms, so each diagonal is one running sum.
        for (int gap = 0; gap < POSITIONS; gap++) {
            long sum = 0;
            int later = POSITIONS - 1;
            for (int n = 0; later >= gap; n += 2, later--) {
                sum = clip32(sum + 2L * scaled[n] * scaled[n + 2 * gap]);
                sum = clip32(sum + 2L * scaled[n + 1] * scaled[n + 1 + 2 * gap]);
                matrix[later * (STRIDE + 1) - gap] = (short) (sum >> 16);
                matrix[later * (STRIDE + 1) - gap * STRIDE] = (short) (sum >> 16);
            }
        }
    }
}
