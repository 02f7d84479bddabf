package io.crosspatch.gateway.leg.p25;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/** The word that opens a call with its talkgroup and algorithm, in a (36,20) code. It travels in two halves. */
public final class Header {
    public static final int HALF_SYMBOLS = 18;

    private static final int ALGORITHM_OFFSET = 10;
    private static final int TALKGROUP_OFFSET = 13;

    private final byte[] word = new byte[2 * HALF_SYMBOLS * ReedSolomon.SYMBOL_BITS / Byte.SIZE];
    private final ByteBuf fields = Unpooled.wrappedBuffer(word);
    private final ReedSolomon code = new ReedSolomon(2 * HALF_SYMBOLS, 20);

    /** Makes this the header of a call that is not encrypted. */
    public void writeClear(int talkgroup) {
        fields.setZero(0, word.length)
                .setByte(ALGORITHM_OFFSET, EncryptionSync.CLEAR)
                .setShort(TALKGROUP_OFFSET, talkgroup);
        code.encode(word);
    }

    /** Appends half 0 or 1, one symbol to a byte. */
    public void writeHalf(int half, ByteBuf out) {
        for (int i = 0; i < HALF_SYMBOLS; i++) {
            out.writeByte(ReedSolomon.symbol(word, half * HALF_SYMBOLS + i));
        }
    }

    /** Takes half 0 or 1, one symbol to a byte. */
    public void readHalf(int half, ByteBuf in, int offset) {
        for (int i = 0; i < HALF_SYMBOLS; i++) {
            ReedSolomon.setSymbol(word, half * HALF_SYMBOLS + i, in.getByte(offset + i));
        }
    }

    /** Corrects the word, and says whether it can be believed. */
    boolean verify() {
        return code.correct(word);
    }

    int talkgroup() {
        return fields.getUnsignedShort(TALKGROUP_OFFSET);
    }

    boolean marksEncryption() {
        return fields.getUnsignedByte(ALGORITHM_OFFSET) != EncryptionSync.CLEAR;
    }
}
