package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.FixedPoint.round;
import static io.crosspatch.codec.tetra.FixedPoint.timesQ15;
import static io.crosspatch.codec.tetra.FixedPoint.timesSmallQ15;
import static io.crosspatch.codec.tetra.Sizes.ORDER;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAMES;

/** The spectral envelope as it glides from the last frame's LSPs to this frame's. LSPs are cosines in Q15. */
final class Envelope {
    private static final int[] INITIAL = {30000, 26000, 21000, 15000, 8000, 0, -8000, -15000, -21000, -26000};
    private static final int HALF_ORDER = ORDER / 2;
    private static final int ONE_Q24 = 1 << 24;

    private final int[] previous = INITIAL.clone();
    private final int[] current = INITIAL.clone();
    private final int[] blended = new int[ORDER];
    private final int[] sumQ24 = new int[HALF_ORDER + 1];
    private final int[] differenceQ24 = new int[HALF_ORDER + 1];
    private final int[] coefficientsQ12 = new int[ORDER + 1];

    void reset() {
        System.arraycopy(INITIAL, 0, current, 0, ORDER);
    }

    /** The LSPs at the end of this frame. */
    int[] lsps() {
        return current;
    }

    /** Starts a frame that keeps the last one's LSPs. */
    void hold() {
        System.arraycopy(current, 0, previous, 0, ORDER);
    }

    /** Starts a frame that ends on these LSPs. */
    void moveTo(int[] lsps) {
        hold();
        System.arraycopy(lsps, 0, current, 0, ORDER);
    }

    /** Starts a frame that ends on these codebook rows, unless they make no stable filter. */
    void moveToRows(int[] rows) {
        if (LspQuantiser.tryRestore(rows, blended)) {
            moveTo(blended);
        } else {
            hold();
        }
    }

    /** Gives {@code filter} the coefficients for one subframe. */
    void interpolate(int subframe, LpFilter filter) {
        for (int i = 0; i < ORDER; i++) {
            blended[i] = ((SUBFRAMES - 1 - subframe) * previous[i] + (subframe + 1) * current[i]) >> 2;
        }
        multiplyOut(0, sumQ24);
        multiplyOut(1, differenceQ24);
        for (int i = 1; i <= HALF_ORDER; i++) {
            long sum = clip32((long) sumQ24[i] + sumQ24[i - 1]);
            long difference = clip32((long) differenceQ24[i] - differenceQ24[i - 1]);
            coefficientsQ12[i] = (short) round(clip32(sum + difference), 13);
            coefficientsQ12[ORDER + 1 - i] = (short) round(clip32(sum - difference), 13);
        }
        filter.set(coefficientsQ12);
    }

    /** The lower half of the symmetric product of (1 - 2 lsp / z + 1 / z^2) over every second LSP. */
    private void multiplyOut(int firstLsp, int[] polynomialQ24) {
        int term1 = -1024 * blended[firstLsp];

        int lsp = blended[firstLsp + 2];
        int term2 = nextTerm(ONE_Q24, term1, ONE_Q24, lsp);
        term1 -= 1024 * lsp;

        lsp = blended[firstLsp + 4];
        int term3 = nextTerm(term1, term2, term1, lsp);
        term2 = nextTerm(term2, term1, ONE_Q24, lsp);
        term1 -= 1024 * lsp;

        lsp = blended[firstLsp + 6];
        int term4 = nextTerm(term2, term3, term2, lsp);
        term3 = nextTerm(term3, term2, term1, lsp);
        term2 = nextTerm(term2, term1, ONE_Q24, lsp);
        term1 -= 1024 * lsp;

        lsp = blended[firstLsp + 8];
        polynomialQ24[5] = clip32(2L * term3 - clip32(2L * timesQ15(term4, lsp)));
        polynomialQ24[4] = clip32(term4 + term2 - 2L * timesSmallQ15(term3, lsp));
        polynomialQ24[3] = nextTerm(term3, term2, term1, lsp);
        polynomialQ24[2] = nextTerm(term2, term1, ONE_Q24, lsp);
        polynomialQ24[1] = term1 - 1024 * lsp;
        polynomialQ24[0] = ONE_Q24;
    }

    /** The terms are no larger than the binomial coefficients, so only the last two of the last factor can clip. */
    private static int nextTerm(int term, int below, int twoBelow, int lsp) {
        return term + twoBelow - 2 * timesSmallQ15(below, lsp);
    }
}
