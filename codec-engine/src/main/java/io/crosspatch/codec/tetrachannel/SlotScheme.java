package io.crosspatch.codec.tetrachannel;

import static io.crosspatch.codec.fec.ConvolutionalCode.STRIDE;

import io.crosspatch.codec.fec.Crc;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * How one codec fills a slot in one mode, as tables that lead straight from frame bits to slot bits. Immutable.
 *
 * <p>Class 0 is sent bare. Classes 1 and 2, check bits on class 2 and a tail go through one punctured convolutional
 * code. Speech bits are numbered through the frames of the slot, laid end to end with their padding.
 */
final class SlotScheme {
    static final int SLOT_BITS = 432;
    static final int HALF_SLOT_BITS = SLOT_BITS / 2;
    static final int TAIL_BITS = 4;

    private static final int PUNCTURED = -1;

    /** For each step in a period of eight, the outputs that are sent; output i is bit i. */
    private static final int[] RATE_8_12 = {3, 1, 3, 1, 3, 1, 3, 1};

    private static final int[] RATE_8_14 = {3, 3, 3, 1, 3, 3, 3, 1};
    private static final int[] RATE_8_17 = {7, 3, 3, 3, 3, 3, 3, 3};
    private static final int[] RATE_8_18 = {7, 3, 3, 3, 7, 3, 3, 3};

    private static final Crc NORMAL_CHECK = Crc.of(0b1000_1001).withOverallParity();
    private static final Crc STOLEN_CHECK = Crc.of(0b1_0011);

    static final SlotScheme ACELP_NORMAL =
            new SlotScheme(BitClasses.acelp(0, 1), NORMAL_CHECK, RATE_8_18, SlotScheme::wholeSlotPosition);
    static final SlotScheme ACELP_STOLEN =
            new SlotScheme(BitClasses.acelp(1), STOLEN_CHECK, RATE_8_17, SlotScheme::halfSlotPosition);
    static final SlotScheme AMR_NORMAL =
            new SlotScheme(BitClasses.amrNormal(), NORMAL_CHECK, RATE_8_18, SlotScheme::wholeSlotPosition);

    /** The reference program departs from the polynomial in one term, and we follow it. */
    static final SlotScheme AMR_STOLEN = new SlotScheme(
            BitClasses.amrStolen(), STOLEN_CHECK.withoutTerm(1, 33), RATE_8_14, SlotScheme::halfSlotPosition);

    final BitClasses classes;
    final Crc crc;
    final int steps;

    /** The slot position of each bit of class 0. */
    final int[] barePositions;

    /** The slot position of each output of each step. */
    final int[] codedPositions;

    /** The outputs that are not punctured. */
    final int[] sentBits;

    private SlotScheme(BitClasses classes, Crc crc, int[] class2Puncturing, IntUnaryOperator interleaver) {
        this.classes = classes;
        this.crc = crc;
        int class1Steps = classes.class1.length;
        steps = class1Steps + classes.class2.length + crc.width() + TAIL_BITS;
        barePositions = new int[classes.class0.length];
        Arrays.setAll(barePositions, interleaver);
        codedPositions = new int[STRIDE * steps];
        int sent = barePositions.length;
        for (int step = 0; step < steps; step++) {
            int kept = step < class1Steps ? RATE_8_12[step % 8] : class2Puncturing[(step - class1Steps) % 8];
            for (int output = 0; output < STRIDE; output++) {
                boolean isSent = (kept >> output & 1) == 1;
                codedPositions[STRIDE * step + output] = isSent ? interleaver.applyAsInt(sent++) : PUNCTURED;
            }
        }
        sentBits = IntStream.range(0, codedPositions.length)
                .filter(i -> codedPositions[i] != PUNCTURED)
                .toArray();
    }

    private static int wholeSlotPosition(int bit) {
        return 24 * (bit % 18) + bit / 18;
    }

    private static int halfSlotPosition(int bit) {
        return HALF_SLOT_BITS + 101 * (bit + 1) % HALF_SLOT_BITS;
    }
}
