package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/** Sums each diagonal of the overlaps with one multiplication of {@link Pair}s a step. */
final class PairEnergies extends PulseEnergies {
    private static final int POSITIONS = SUBFRAME / 2;

    private static final int STRIDE = POSITIONS + 1;

    /** A power of two, or the JIT compiler would check every index. */
    private static final int DIAGONAL_STEP = STRIDE + 1;

    private static final int OVERLAP_SHIFT = 32 + 15;

    private final long[] pairs = new long[POSITIONS];
    private final long[] swappedPairs = new long[POSITIONS];

    PairEnergies(Kernels kernels) {
        super(kernels, STRIDE * STRIDE);
    }

    @Override
    int index(int position, int otherPosition) {
        return line(position) * STRIDE + line(otherPosition);
    }

    /** Rows and columns run down from position 60, which is past the subframe and stays 0. */
    private static int line(int position) {
        return POSITIONS - (position >> 1);
    }

    /** The upper half of (a, b) times (d, c) is ac + bd. The bias keeps the lower half from borrowing from it. */
    @Override
    void sumOverlaps(int[] response) {
        for (int i = 0; i < POSITIONS; i++) {
            pairs[i] = Pair.of(response[2 * i], response[2 * i + 1]);
            swappedPairs[i] = Pair.of(response[2 * i + 1], response[2 * i]);
        }
        for (int gap = 0; gap < POSITIONS; gap++) {
            long sum = Pair.BIAS;
            for (int i = 0; i < POSITIONS - gap; i++) {
                sum += pairs[i] * swappedPairs[i + gap];
                overlaps[i * DIAGONAL_STEP + (DIAGONAL_STEP + gap)] = (int) (sum >> OVERLAP_SHIFT);
                overlaps[i * DIAGONAL_STEP + (DIAGONAL_STEP + gap * STRIDE)] = (int) (sum >> OVERLAP_SHIFT);
            }
        }
    }
}
