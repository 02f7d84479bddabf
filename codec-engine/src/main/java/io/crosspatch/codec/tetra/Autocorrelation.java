package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.ORDER;

/** The autocorrelation of a window of speech, scaled down if need be to fit 32 bits. */
final class Autocorrelation {
    static final int WINDOW = 256;

    /** Widens the resonances; from lag 1. */
    static final int[] LAG_WINDOW_Q30 = Tables.values("lag-window");

    private static final int[] WINDOW_Q15 = Tables.values("analysis-window");

    private final Kernels kernels;
    private final Correlator correlator;
    private final int[] windowed = new int[WINDOW];
    private final int[] padded = new int[WINDOW + Correlator.SPARE];
    private final int[] sums = new int[ORDER + 1 + Correlator.SPARE];

    Autocorrelation(Kernels kernels, Correlator correlator) {
        this.kernels = kernels;
        this.correlator = correlator;
    }

    /** Lends the sums for lags 0 to 10. */
    int[] of(int[] speech, int from) {
        System.arraycopy(speech, from, windowed, 0, WINDOW);
        for (int n = 0; n < WINDOW; n++) {
            windowed[n] = (windowed[n] * WINDOW_Q15[n] + (1 << 14)) >> 15;
        }
        while (kernels.energy(windowed, 0, WINDOW) >= Integer.MAX_VALUE) {
            for (int n = 0; n < WINDOW; n++) {
                windowed[n] >>= 2;
            }
        }
        System.arraycopy(windowed, 0, padded, 0, WINDOW);
        correlator.correlate(windowed, padded, 0, WINDOW, ORDER + 1, sums);
        return sums;
    }
}
