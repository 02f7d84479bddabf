package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.FixedPoint.round;
import static io.crosspatch.codec.tetra.FixedPoint.timesQ15;
import static io.crosspatch.codec.tetra.Sizes.ORDER;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAMES;

/** The spectral envelope as it glides from the last frame's LSPs to this frame's. LSPs are cosines in Q15. */
final class Envelope {
    private static final int[] INITIAL = {30000, 26000, 21000, 15000, 8000, 0, -8000, -15000, -21000, -26000};
    private static final int HALF_ORDER = ORDER / 2;

    private final int[] previous = INITIAL.clone();
    private final int[] current = INITIAL.clone();
    private final int[] blended = new int[ORDER];
    private final int[] sumQ24 = new int[HALF_ORDER + 1];
    private final int[] differenceQ24 = new int[HALF_ORDER + 1];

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
            filter.coefficientsQ12[i] = (short) round(clip32(sum + difference), 13);
            filter.coefficientsQ12[ORDER + 1 - i] = (short) round(clip32(sum - difference), 13);
        }
    }

    /** The lower half of the symmetric product of (1 - 2 lsp / z + 1 / z^2) over every second LSP. */
    private void multiplyOut(int firstLsp, int[] polynomialQ24) {
        polynomialQ24[0] = 1 << 24;
        polynomialQ24[1] = -1024 * blended[firstLsp];
        for (int degree = 2; degree <= HALF_ORDER; degree++) {
            int lsp = blended[firstLsp + 2 * (degree - 1)];
            polynomialQ24[degree] = polynomialQ24[degree - 2];
            for (int k = degree; k >= 2; k--) {
                long outer = clip32((long) polynomialQ24[k] + polynomialQ24[k - 2]);
                polynomialQ24[k] = clip32(outer - clip32(2L * timesQ15(polynomialQ24[k - 1], lsp)));
            }
            polynomialQ24[1] -= 1024 * lsp;
        }
    }
}
