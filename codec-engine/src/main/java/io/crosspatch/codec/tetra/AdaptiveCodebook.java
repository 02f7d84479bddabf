package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip16;
import static io.crosspatch.codec.tetra.FixedPoint.round;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

import java.util.Arrays;

/** The past excitation, replayed at a pitch lag. */
final class AdaptiveCodebook {
    private static final int TAPS = 32;
    private static final int REACH = TAPS / 2;

    static final int MAX_CORRELATED = TAPS + SUBFRAME;

    /** Where the subframe starts in {@link #samples}. */
    private static final int NOW = Lag.MAX_SAMPLES + REACH;

    // The interpolators leave out their central tap, for without it no sum can outgrow 32 bits.
    private static final int[] THIRD_LONGER = Tables.values("excitation-interpolator");
    private static final int[] THIRD_SHORTER = new int[TAPS];
    private static final long CENTRAL_TAP = THIRD_LONGER[REACH];

    static {
        THIRD_LONGER[REACH] = 0;
        for (int i = 0; i < TAPS; i++) {
            THIRD_SHORTER[i] = THIRD_LONGER[TAPS - 1 - i];
        }
    }

    private final int[] samples = new int[NOW + SUBFRAME + Correlator.SPARE];
    private final Correlator correlator;
    private final int[] sums = new int[SUBFRAME + Correlator.SPARE];

    AdaptiveCodebook(Correlator correlator) {
        this.correlator = correlator;
    }

    void reset() {
        Arrays.fill(samples, 0);
    }

    /** The sample that lies this far before the subframe. */
    int past(int lagSamples) {
        return samples[NOW - lagSamples];
    }

    /** Copies the subframe that starts this far back. Where that reaches the present, {@code standIn} follows. */
    void copyPast(int lagSamples, int[] standIn, int[] vector) {
        int known = Math.min(lagSamples, SUBFRAME);
        System.arraycopy(samples, NOW - lagSamples, vector, 0, known);
        System.arraycopy(standIn, 0, vector, known, SUBFRAME - known);
    }

    /** Lets {@code standIn} be the subframe, for lags that reach into it. */
    void assume(int[] standIn) {
        System.arraycopy(standIn, 0, samples, NOW, SUBFRAME);
    }

    /** The energy of all that {@link #correlate} would read. */
    long energy(Kernels kernels, int longestLag, int lags) {
        return kernels.energy(samples, NOW - longestLag, SUBFRAME + lags);
    }

    /** Correlates a subframe with the past, at an even number of lags from the longest down. */
    void correlate(int[] subframe, int longestLag, int lags, int[] correlations) {
        correlator.correlate(
                subframe, samples, NOW - longestLag, NOW - longestLag + SUBFRAME + lags, lags, correlations);
    }

    /** Builds the vector for a lag. One shorter than the subframe goes on to repeat the vector's own start. */
    void replay(int lagThirds, int[] vector) {
        int lag = Lag.samples(lagThirds);
        if (lagThirds == 3 * lag) {
            for (int n = 0; n < SUBFRAME; n += lag) {
                System.arraycopy(samples, NOW + n - lag, samples, NOW + n, Math.min(lag, SUBFRAME - n));
            }
        } else if (lagThirds > 3 * lag) {
            interpolate(lag, THIRD_LONGER, NOW - lag - REACH);
        } else {
            interpolate(lag, THIRD_SHORTER, NOW - lag - REACH + 1);
        }
        System.arraycopy(samples, NOW, vector, 0, SUBFRAME);
    }

    private void interpolate(int lag, int[] taps, int origin) {
        for (int start = 0; start < SUBFRAME; start += lag - REACH) {
            int independent = Math.min(lag - REACH, SUBFRAME - start);
            correlator.correlate(taps, samples, origin + start, origin + start + TAPS + independent, independent, sums);
            for (int n = 0; n < independent; n++) {
                samples[NOW + start + n] = clip16(round(sums[n] + CENTRAL_TAP * samples[NOW + start + n - lag], 15));
            }
        }
    }

    /** Ends the subframe with the excitation that was chosen for it. */
    void append(int[] excitation) {
        System.arraycopy(samples, SUBFRAME, samples, 0, NOW - SUBFRAME);
        System.arraycopy(excitation, 0, samples, NOW - SUBFRAME, SUBFRAME);
    }
}
