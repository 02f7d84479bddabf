package io.crosspatch.gateway.leg.p25;

/** The word that names a call's encryption algorithm and key, in a (24,16) code. */
final class EncryptionSync extends Word {
    /** The algorithm of a call that is not encrypted. */
    static final int CLEAR = 0x80;

    static final int ALGORITHM_PIECE = 3;

    private static final int ALGORITHM_OFFSET = 9;

    EncryptionSync() {
        super(16, ALGORITHM_PIECE, ALGORITHM_PIECE + 1);
    }

    void writeClear() {
        clear();
        fields.setByte(ALGORITHM_OFFSET, CLEAR);
        addParity();
    }

    @Override
    boolean marksEncryption() {
        return has(ALGORITHM_PIECE) && fields.getUnsignedByte(ALGORITHM_OFFSET) != CLEAR;
    }
}
