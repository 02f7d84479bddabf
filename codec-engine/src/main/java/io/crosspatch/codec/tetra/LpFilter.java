package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip16;
import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.FixedPoint.round;
import static io.crosspatch.codec.tetra.Sizes.ORDER;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/**
 * A linear-prediction filter A(z), run over one subframe either as it is or inverted.
 *
 * <p>The fast loops are in transposed form with two partial sums in each {@link Pair}: those of taps 1 to 5 above,
 * those of taps 6 to 10 below. Five multiplications thus make a sample, and the whole state stays in registers. If the
 * signal turns out loud enough for a sum to have clipped, the subframe is redone term by term.
 */
final class LpFilter {
    static final int ONE_Q12 = 4096;

    // Powers of the factors by which expand() can widen the resonances.
    static final int[] GAMMA_60 = Tables.column("gamma-powers", 0);
    static final int[] GAMMA_75 = Tables.column("gamma-powers", 1);
    static final int[] GAMMA_85 = Tables.column("gamma-powers", 2);
    static final int[] GAMMA_95 = Tables.column("gamma-powers", 3);

    private static final int HALF_Q12 = ONE_Q12 / 2;
    private static final int[] AT_REST = new int[ORDER];

    /** Where a sample lies in the upper sum. */
    private static final int SAMPLE_SHIFT = 32 + 12;

    /** An upper sum starts with the rounding term. */
    private static final long EMPTY_SUMS = Pair.of(0, HALF_Q12) + Pair.BIAS;

    /** Added to a lower sum that has moved up: cancels its bias, and starts the next one. */
    private static final long RESTART = EMPTY_SUMS + Long.MIN_VALUE;

    /** What 32 bits leave for the taps' terms, beside the input sample and the rounding term. */
    private static final int ROOM_FOR_TAPS = Integer.MAX_VALUE - (1 << 27) - HALF_Q12;

    private final int[] coefficientsQ12 = new int[ORDER + 1];
    private final long[] pairedTaps = new long[ORDER / 2];

    private int safePeak;

    LpFilter() {
        coefficientsQ12[0] = ONE_Q12;
    }

    /** Takes coefficients 1 to 10. Coefficient 0 is always one. */
    void set(int[] coefficientsQ12) {
        System.arraycopy(coefficientsQ12, 1, this.coefficientsQ12, 1, ORDER);
        prepare();
    }

    int coefficientQ12(int i) {
        return coefficientsQ12[i];
    }

    /** No sum can clip while all samples are smaller than this. */
    int safePeak() {
        return safePeak;
    }

    /** Makes this A(z / gamma) of another filter. */
    void expand(LpFilter source, int[] gammaPowersQ15) {
        source.writeExpanded(gammaPowersQ15, coefficientsQ12);
        prepare();
    }

    /** Writes the eleven coefficients of A(z / gamma). */
    void writeExpanded(int[] gammaPowersQ15, int[] expandedQ12) {
        expandedQ12[0] = ONE_Q12;
        for (int i = 1; i <= ORDER; i++) {
            expandedQ12[i] = (coefficientsQ12[i] * gammaPowersQ15[i - 1] + (1 << 14)) >> 15;
        }
    }

    private void prepare() {
        int gain = ONE_Q12;
        for (int i = 0; i < ORDER / 2; i++) {
            int early = coefficientsQ12[1 + i];
            int late = coefficientsQ12[1 + i + ORDER / 2];
            pairedTaps[i] = Pair.of(late, early);
            gain += Math.abs(early) + Math.abs(late);
        }
        safePeak = Math.min(ROOM_FOR_TAPS / gain, -Short.MIN_VALUE);
    }

    /** Runs 1 / A(z) from rest. The two arrays must differ. */
    void synthesise(int[] input, int[] output) {
        synthesise(input, AT_REST, output);
    }

    /** Runs 1 / A(z) after the ten outputs in {@code memory}, oldest first, which it leaves alone. */
    void synthesise(int[] input, int[] memory, int[] output) {
        if (!trySynthesise(input, memory, output)) {
            synthesiseClipping(input, memory, output);
        }
    }

    /** Runs 1 / A(z), and moves {@code memory} on to the end of the subframe. */
    void synthesiseAndRemember(int[] input, int[] memory, int[] output) {
        synthesise(input, memory, output);
        System.arraycopy(output, SUBFRAME - ORDER, memory, 0, ORDER);
    }

    /** Runs A(z) over the subframe that starts at {@code from}, which has ten samples before it. */
    void analyse(int[] input, int from, int[] output) {
        if (!tryAnalyse(input, from, output)) {
            analyseClipping(input, from, output);
        }
    }

    private boolean trySynthesise(int[] input, int[] memory, int[] output) {
        long taps1 = pairedTaps[0];
        long taps2 = pairedTaps[1];
        long taps3 = pairedTaps[2];
        long taps4 = pairedTaps[3];
        long taps5 = pairedTaps[4];
        long sums1 = EMPTY_SUMS;
        long sums2 = EMPTY_SUMS;
        long sums3 = EMPTY_SUMS;
        long sums4 = EMPTY_SUMS;
        long sums5 = EMPTY_SUMS;
        long sample = 0;
        for (int n = memory == AT_REST ? ORDER : 0; n < ORDER; n++) {
            long movedUp = (sums1 << 32) + RESTART;
            sums1 = sums2 - taps1 * sample;
            sums2 = sums3 - taps2 * sample;
            sums3 = sums4 - taps3 * sample;
            sums4 = sums5 - taps4 * sample;
            sums5 = movedUp - taps5 * sample;
            sample = memory[n];
            if (isUnsafe((int) sample)) {
                return false;
            }
        }
        for (int n = 0; n < SUBFRAME; n++) {
            long movedUp = (sums1 << 32) + RESTART;
            sums1 = sums2 + ((long) input[n] << SAMPLE_SHIFT) - taps1 * sample;
            sums2 = sums3 - taps2 * sample;
            sums3 = sums4 - taps3 * sample;
            sums4 = sums5 - taps4 * sample;
            sums5 = movedUp - taps5 * sample;
            sample = sums1 >> SAMPLE_SHIFT;
            output[n] = (int) sample;
            if (isUnsafe((int) sample)) {
                return false;
            }
        }
        return true;
    }

    private boolean tryAnalyse(int[] input, int from, int[] output) {
        long taps1 = pairedTaps[0];
        long taps2 = pairedTaps[1];
        long taps3 = pairedTaps[2];
        long taps4 = pairedTaps[3];
        long taps5 = pairedTaps[4];
        long sums1 = EMPTY_SUMS;
        long sums2 = EMPTY_SUMS;
        long sums3 = EMPTY_SUMS;
        long sums4 = EMPTY_SUMS;
        long sums5 = EMPTY_SUMS;
        for (int n = -ORDER; n < SUBFRAME; n++) {
            long sample = input[from + n];
            if (n >= 0) {
                output[n] = clip16((int) (sample + (sums1 >> SAMPLE_SHIFT)));
            }
            long movedUp = (sums1 << 32) + RESTART;
            sums1 = sums2 + taps1 * sample;
            sums2 = sums3 + taps2 * sample;
            sums3 = sums4 + taps3 * sample;
            sums4 = sums5 + taps4 * sample;
            sums5 = movedUp + taps5 * sample;
            if (isUnsafe((int) sample)) {
                return false;
            }
        }
        return true;
    }

    private boolean isUnsafe(int sample) {
        return sample >= safePeak || sample < -safePeak;
    }

    private void synthesiseClipping(int[] input, int[] memory, int[] output) {
        for (int n = 0; n < SUBFRAME; n++) {
            int sum = input[n] * ONE_Q12;
            for (int i = 1; i <= ORDER; i++) {
                int past = i <= n ? output[n - i] : memory[ORDER + n - i];
                sum = clip32(sum - (long) coefficientsQ12[i] * past);
            }
            output[n] = clip16(round(sum, 12));
        }
    }

    private void analyseClipping(int[] input, int from, int[] output) {
        for (int n = 0; n < SUBFRAME; n++) {
            int sum = 0;
            for (int i = 0; i <= ORDER; i++) {
                sum = clip32(sum + (long) coefficientsQ12[i] * input[from + n - i]);
            }
            output[n] = clip16(round(sum, 12));
        }
    }
}
