package io.crosspatch.codec.imbe;

/** A perfect, systematic binary code (§7.3): every received word lies within reach of exactly one code word. */
final class BlockCode {
    static final int VECTORS = 8;

    private static final BlockCode GOLAY =
            new BlockCode(11, 3, 0x475, 0x49F, 0x54B, 0x6E3, 0x1B3, 0x366, 0x6CC, 0x1ED, 0x3DA, 0x7B4, 0x31D, 0x63A);
    private static final BlockCode HAMMING = new BlockCode(4, 1, 0x3, 0x5, 0x6, 0x7, 0x9, 0xA, 0xB, 0xC, 0xD, 0xE, 0xF);
    /** Seven bits with no protection. */
    private static final BlockCode UNCODED = new BlockCode(0, 0, 0, 0, 0, 0, 0, 0, 0);

    private static final BlockCode[] BY_VECTOR = {GOLAY, GOLAY, GOLAY, GOLAY, HAMMING, HAMMING, HAMMING, UNCODED};

    final int correctableErrors;
    final int dataBits;
    final int wordBits;
    private final int parityBits;
    private final short[] parityOfData;
    private final int[] errorsOfSyndrome;

    /** Takes the parity that each data bit contributes, least significant bit first. */
    private BlockCode(int parityBits, int correctableErrors, int... generator) {
        this.parityBits = parityBits;
        this.correctableErrors = correctableErrors;
        dataBits = generator.length;
        wordBits = dataBits + parityBits;
        parityOfData = new short[1 << dataBits];
        for (int data = 1; data < parityOfData.length; data++) {
            int withoutLowestBit = data & (data - 1);
            parityOfData[data] =
                    (short) (parityOfData[withoutLowestBit] ^ generator[Integer.numberOfTrailingZeros(data)]);
        }
        errorsOfSyndrome = new int[1 << parityBits];
        tabulateErrors(0, wordBits, correctableErrors);
    }

    /** The code that turns u(vector) into c(vector). */
    static BlockCode ofVector(int vector) {
        return BY_VECTOR[vector];
    }

    private void tabulateErrors(int errors, int belowBit, int moreErrors) {
        errorsOfSyndrome[syndrome(errors)] = errors;
        for (int bit = 0; moreErrors > 0 && bit < belowBit; bit++) {
            tabulateErrors(errors | (1 << bit), bit, moreErrors - 1);
        }
    }

    int encode(int data) {
        return (data << parityBits) | parityOfData[data];
    }

    /** The bits in which a received word differs from the nearest code word. */
    int errors(int word) {
        return errorsOfSyndrome[syndrome(word)];
    }

    int data(int word) {
        return word >>> parityBits;
    }

    private int syndrome(int word) {
        return word ^ encode(data(word));
    }
}
