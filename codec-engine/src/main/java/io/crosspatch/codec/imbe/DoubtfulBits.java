package io.crosspatch.codec.imbe;

import io.crosspatch.codec.Frame;
import java.util.Arrays;

/**
 * Limits the harm of bit errors that channel decoding may have missed. A coefficient with doubtful bits becomes the
 * mean of the levels that it might have had, each weighted by how well it follows the previous frame.
 */
final class DoubtfulBits {
    /** The odds that a doubtful bit is wrong, for each unit of the channel's error rate. */
    private static final float ODDS_PER_ERROR_RATE = 1.4f;
    /** How fast a level grows less likely with its distance from the expected one. */
    private static final float HALVINGS_PER_DEVIATION = 1.6f;
    /** The prediction holds only part of the previous spectrum; about this much more of it is to be expected. */
    private static final float UNPREDICTED_SHARE = 0.404f;

    private final int[] masks = new int[Pitch.MAX_HARMONICS + 3];

    /** Revises the {@code levels} of a frame's coefficients, given the prediction of its log2 amplitudes. */
    void revise(Frame frame, QuantizerValues values, float[] prediction, float previousGain, float[] levels) {
        Layout layout = values.layout();
        findMasks(frame, layout);
        float odds = ODDS_PER_ERROR_RATE * ErrorFigures.errorRate(frame);
        for (int c = 0; c < layout.harmonics; c++) {
            int mask = masks[Layout.FIRST_COEFFICIENT + c];
            if (mask != 0) {
                Coefficient coefficient = layout.coefficients[c];
                float expected = c == 0 ? previousGain : UNPREDICTED_SHARE * coefficient.measure(prediction);
                levels[c] = meanLevel(coefficient, values.coefficient(c), mask, odds, expected);
            }
        }
    }

    /** Marks the doubtful bits of each quantizer value. */
    private void findMasks(Frame frame, Layout layout) {
        Arrays.fill(masks, 0);
        int position = 0;
        for (int vector = 0; vector < BlockCode.VECTORS; vector++) {
            // A wrong first vector spoils the whole frame, which the framer then marks as damaged.
            int doubtful = vector > 0 && ErrorFigures.isDoubtful(frame, vector) ? 1 : 0;
            for (int end = position + BlockCode.ofVector(vector).dataBits; position < end; position++) {
                int m = layout.valueOfBit[position];
                masks[m] = (masks[m] << 1) | doubtful;
            }
        }
    }

    private static float meanLevel(Coefficient coefficient, int index, int mask, float odds, float expected) {
        float received = coefficient.level(index);
        float weights = 1;
        float sum = received;
        for (int rest = mask; rest != 0; rest &= rest - 1) {
            float other = coefficient.level(index ^ Integer.lowestOneBit(rest));
            float nearer = Math.abs(received - expected) - Math.abs(other - expected);
            float weight = odds * FastMath.exp2(HALVINGS_PER_DEVIATION * nearer / coefficient.deviation);
            weights += weight;
            sum += weight * other;
        }
        return sum / weights;
    }
}
