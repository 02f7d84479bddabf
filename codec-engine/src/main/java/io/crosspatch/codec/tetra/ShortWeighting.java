package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.ORDER;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

import java.util.Arrays;

/** The weighting filter 1 / A(z / 0.65), whose response dies away so soon that it can be cut short. */
final class ShortWeighting {
    /** The samples that a signal needs before its subframe. */
    static final int TAPS = 12;

    private static final int[] GAMMA_65 = new int[ORDER];

    static {
        Arrays.setAll(GAMMA_65, i -> (int) (0x1p15 * StrictMath.pow(0.65, i + 1)));
    }

    private final Kernels kernels;
    private final Correlator correlator;
    private final int[] denominatorQ12 = new int[ORDER + 1];
    private final int[] fromRestQ12 = new int[ORDER + TAPS];
    private final int[] responseQ12 = new int[TAPS];
    private final int[] reversedQ12 = new int[TAPS];
    private final int[] afterSilence = new int[TAPS + SUBFRAME + Correlator.SPARE];
    private final int[] sums = new int[SUBFRAME + Correlator.SPARE];

    ShortWeighting(Kernels kernels, Correlator correlator) {
        this.kernels = kernels;
        this.correlator = correlator;
    }

    void follow(LpFilter synthesis) {
        synthesis.writeExpanded(GAMMA_65, denominatorQ12);
        int gainQ12 = 0;
        for (int n = 0; n < TAPS; n++) {
            int sum = LpFilter.ONE_Q12 / 2 + (n == 0 ? LpFilter.ONE_Q12 << 12 : 0);
            for (int i = ORDER; i > 0; i--) {
                sum -= denominatorQ12[i] * fromRestQ12[ORDER + n - i];
            }
            fromRestQ12[ORDER + n] = sum >> 12;
            gainQ12 += Math.abs(sum >> 12);
        }
        // The level is of no account, and is lowered until no sum can outgrow 32 bits.
        int shift = Math.max(0, 17 - Integer.numberOfLeadingZeros(gainQ12));
        for (int n = 0; n < TAPS; n++) {
            responseQ12[n] = fromRestQ12[ORDER + n] >> shift;
            reversedQ12[TAPS - 1 - n] = responseQ12[n];
        }
    }

    /** Filters the subframe that starts at {@link #TAPS}. */
    void filterAfterHistory(int[] signal, int[] filtered) {
        apply(reversedQ12, signal, 1, filtered);
    }

    /** Filters a subframe from rest. */
    void filter(int[] subframe, int[] filtered) {
        System.arraycopy(subframe, 0, afterSilence, TAPS, SUBFRAME);
        filterAfterHistory(afterSilence, filtered);
    }

    /** Filters a subframe that ends in spare zeros from its end to its start. */
    void filterBackwards(int[] subframe, int[] filtered) {
        apply(responseQ12, subframe, 0, filtered);
    }

    private void apply(int[] tapsQ12, int[] signal, int from, int[] filtered) {
        correlator.correlate(tapsQ12, signal, from, from + TAPS + SUBFRAME, SUBFRAME, sums);
        kernels.combine(1, sums, 0, sums, filtered);
    }
}
