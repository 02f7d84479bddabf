package io.crosspatch.codec.tetrachannel;

import static io.crosspatch.codec.fec.ConvolutionalCode.STRIDE;

import io.crosspatch.codec.fec.ConvolutionalCode;
import io.crosspatch.codec.fec.Viterbi;
import java.util.Arrays;

/**
 * Codes and decodes the slots of one {@link SlotScheme}, with the same results as the ETSI reference program.
 *
 * <p>Speech has one bit an element. A slot has one soft value an element: up to 127 for a 0, down to -127 for a 1.
 */
final class SlotCoder {
    static final int CERTAIN = 127;

    private static final ConvolutionalCode CODE =
            new ConvolutionalCode(SlotScheme.TAIL_BITS, 0b11111, 0b11011, 0b10101);

    /** As in the reference program. */
    private static final int DECISION_DELAY = 29;

    private final SlotScheme scheme;
    private final int class2Start;
    private final int checkStart;
    private final Viterbi viterbi = new Viterbi(CODE);
    private final byte[] coderInput;
    private final byte[] coded;
    private final short[] soft;

    SlotCoder(SlotScheme scheme) {
        this.scheme = scheme;
        class2Start = scheme.classes.class1.length;
        checkStart = class2Start + scheme.classes.class2.length;
        coderInput = new byte[scheme.steps];
        coded = new byte[STRIDE * scheme.steps];
        soft = new short[STRIDE * scheme.steps];
    }

    /** A soft value for a bit that is known. */
    static byte certain(int bit) {
        return (byte) (CERTAIN - 2 * CERTAIN * bit);
    }

    /** With {@code spoil} the check bits are inverted, so that the receiver conceals the slot. */
    void encode(byte[] speech, boolean spoil, byte[] slot) {
        gather(speech, scheme.classes.class1, 0);
        gather(speech, scheme.classes.class2, class2Start);
        int check = spoil ? ~expectedCheck() : expectedCheck();
        for (int i = 0; i < scheme.crc.width(); i++) {
            coderInput[checkStart + i] = (byte) (check >> i & 1);
        }
        Arrays.fill(coderInput, scheme.steps - SlotScheme.TAIL_BITS, scheme.steps, (byte) 0);
        CODE.encodeTerminated(coderInput, scheme.steps, coded);
        for (int i = 0; i < scheme.barePositions.length; i++) {
            slot[scheme.barePositions[i]] = certain(speech[scheme.classes.class0[i]]);
        }
        for (int i : scheme.sentBits) {
            slot[scheme.codedPositions[i]] = certain(coded[i]);
        }
    }

    /** Writes the speech bits that the scheme carries, and says whether they passed the check. */
    boolean decode(byte[] slot, byte[] speech) {
        for (int i = 0; i < scheme.barePositions.length; i++) {
            speech[scheme.classes.class0[i]] = (byte) (slot[scheme.barePositions[i]] >>> 31);
        }
        for (int i : scheme.sentBits) {
            soft[i] = (short) (2 * slot[scheme.codedPositions[i]] - 1); // the reference lets 0 lean towards a 1
        }
        viterbi.decodeTerminated(soft, scheme.steps, DECISION_DELAY, coderInput);
        scatter(0, scheme.classes.class1, speech);
        scatter(class2Start, scheme.classes.class2, speech);
        return field(checkStart, scheme.crc.width()) == expectedCheck();
    }

    /** The bit errors found in the slot last decoded. Those in class 0 cannot be seen. */
    int countCorrections() {
        CODE.encodeTerminated(coderInput, scheme.steps, coded);
        return ConvolutionalCode.countErrors(coded, soft, scheme.steps);
    }

    private int expectedCheck() {
        return scheme.crc.check(field(class2Start, scheme.classes.class2.length));
    }

    /** The first bit is the lowest. */
    private long field(int start, int width) {
        long value = 0;
        for (int i = 0; i < width; i++) {
            value |= (long) coderInput[start + i] << i;
        }
        return value;
    }

    private void gather(byte[] speech, int[] places, int start) {
        for (int i = 0; i < places.length; i++) {
            coderInput[start + i] = speech[places[i]];
        }
    }

    private void scatter(int start, int[] places, byte[] speech) {
        for (int i = 0; i < places.length; i++) {
            speech[places[i]] = coderInput[start + i];
        }
    }
}
