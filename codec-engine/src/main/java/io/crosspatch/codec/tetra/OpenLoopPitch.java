package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.Sizes.FRAME;
import static io.crosspatch.codec.tetra.Sizes.ORDER;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

import java.util.Arrays;

/**
 * A first estimate of a frame's pitch lag, from every second sample of the perceptually weighted speech.
 *
 * <p>Even lags so meet only even samples, and odd lags only odd ones; the two are kept apart.
 */
final class OpenLoopPitch {
    private static final int MAX_LAG = 142;
    private static final int PAST = MAX_LAG / 2;
    private static final int PRESENT = FRAME / 2;
    private static final int LAGS_PER_PHASE = (MAX_LAG - Lag.MIN_SAMPLES) / 2 + 1;

    /** 0.85 in Q15. A longer lag's score is cut to this, since multiples of the pitch correlate as well. */
    private static final int LONG_LAG_HANDICAP_Q15 = 27856;

    private final Correlator correlator;
    private final int[] even = new int[PAST + PRESENT];
    private final int[] odd = new int[PAST + PRESENT];
    private final int[] weightingMemory = new int[ORDER];

    private final LpFilter expanded = new LpFilter();
    private final int[] residual = new int[SUBFRAME];
    private final int[] weighted = new int[SUBFRAME];
    private final int[] scaled = new int[PRESENT];
    private final int[] evenCorrelations = new int[Correlator.roomFor(LAGS_PER_PHASE)];
    private final int[] oddCorrelations = new int[Correlator.roomFor(LAGS_PER_PHASE)];

    OpenLoopPitch(Correlator correlator) {
        this.correlator = correlator;
    }

    void reset() {
        Arrays.fill(even, 0);
        Arrays.fill(odd, 0);
        Arrays.fill(weightingMemory, 0);
    }

    /** Takes in one subframe, through A(z / 0.95) / A(z / 0.6). */
    void weigh(int subframe, LpFilter filter, int[] speech, int from) {
        expanded.expand(filter, LpFilter.GAMMA_95);
        expanded.analyse(speech, from, residual);
        expanded.expand(filter, LpFilter.GAMMA_60);
        expanded.synthesiseAndRemember(residual, weightingMemory, weighted);
        int at = PAST + subframe * SUBFRAME / 2;
        for (int i = 0; i < SUBFRAME / 2; i++) {
            even[at + i] = weighted[2 * i];
            odd[at + i] = weighted[2 * i + 1];
        }
    }

    /** Ends the frame, and returns its lag in samples. */
    int estimate() {
        scalePresent();
        correlator.correlate(scaled, even, LAGS_PER_PHASE, evenCorrelations);
        correlator.correlate(scaled, odd, LAGS_PER_PHASE, oddCorrelations);
        int lag = strongestLag(80, MAX_LAG);
        int score = score(lag);
        for (int shortest = 40; shortest >= Lag.MIN_SAMPLES; shortest /= 2) {
            int rival = strongestLag(shortest, 2 * shortest - 1);
            int rivalScore = score(rival);
            if (rivalScore > (LONG_LAG_HANDICAP_Q15 * score) >> 15) {
                lag = rival;
                score = rivalScore;
            }
        }
        System.arraycopy(even, PRESENT, even, 0, PAST);
        System.arraycopy(odd, PRESENT, odd, 0, PAST);
        return lag;
    }

    /** Brings the frame to a level at which its correlations fill 32 bits without clipping. */
    private void scalePresent() {
        long energy = Sums.energy(even);
        int up = energy < 1L << 22 ? 4 : 0;
        int down = energy >= 1L << 31 ? 6 : 0;
        System.arraycopy(even, PAST, scaled, 0, PRESENT);
        for (int i = 0; i < PRESENT; i++) {
            scaled[i] = (scaled[i] << up) >> down;
        }
    }

    /** The shortest lag wins a tie. */
    private int strongestLag(int shortest, int longest) {
        int strongest = shortest;
        int greatest = correlation(shortest);
        for (int lag = shortest + 1; lag <= longest; lag++) {
            if (correlation(lag) > greatest) {
                greatest = correlation(lag);
                strongest = lag;
            }
        }
        return strongest;
    }

    private int correlation(int lag) {
        return ((lag & 1) == 0 ? evenCorrelations : oddCorrelations)[start(lag)];
    }

    private int score(int lag) {
        long energy = Sums.energy((lag & 1) == 0 ? even : odd, start(lag), PRESENT);
        return FixedPoint.score(correlation(lag), clip32(energy));
    }

    /** Where the frame, delayed by a lag, starts among the even or the odd samples. */
    private static int start(int lag) {
        return (MAX_LAG - lag) >> 1;
    }
}
