package io.crosspatch.gateway.leg.p25;

import static io.crosspatch.gateway.leg.p25.Superframe.PIECES;
import static io.crosspatch.gateway.leg.p25.Superframe.PIECE_BYTES;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Arrays;

/** The 18 bytes of link control or encryption sync with their parity, which travel in six pieces. */
abstract sealed class Word permits LinkControl, EncryptionSync {
    private static final int SYMBOLS = 24;

    final ByteBuf fields = Unpooled.wrappedBuffer(new byte[PIECES * PIECE_BYTES]);

    private final ReedSolomon code;
    private final int firstSteadyPiece;
    private final int endSteadyPiece;
    private final byte[] doubted = new byte[PIECES * PIECE_BYTES];
    private boolean hasDoubted;
    private int piecesPresent;

    /** The steady pieces are those that stay the same throughout a call. */
    Word(int messageSymbols, int firstSteadyPiece, int endSteadyPiece) {
        code = new ReedSolomon(SYMBOLS, messageSymbols);
        this.firstSteadyPiece = firstSteadyPiece;
        this.endSteadyPiece = endSteadyPiece;
    }

    /** Whether the pieces that have come say that the call is encrypted. */
    abstract boolean marksEncryption();

    final void clear() {
        Arrays.fill(fields.array(), (byte) 0);
        piecesPresent = 0;
    }

    /** Forgets the words of earlier calls too. */
    final void reset() {
        clear();
        hasDoubted = false;
    }

    final void put(int piece, int value) {
        fields.setMedium(piece * PIECE_BYTES, value);
        piecesPresent |= 1 << piece;
    }

    final int piece(int piece) {
        return fields.getUnsignedMedium(piece * PIECE_BYTES);
    }

    final boolean has(int piece) {
        return (piecesPresent >> piece & 1) != 0;
    }

    final int missingPieces() {
        return PIECES - Integer.bitCount(piecesPresent);
    }

    final void addParity() {
        code.encode(fields.array());
    }

    /**
     * Corrects the word, and says whether it can be believed. One that fails its check is believed if the last such
     * word said the same: that is a sender with false parity, and not noise.
     */
    final boolean verify() {
        // More gaps would let the zeros in them pass for the code word of all zeros.
        if (missingPieces() <= 1 && code.correct(fields.array())) {
            piecesPresent = (1 << PIECES) - 1;
            hasDoubted = false;
            return true;
        }
        for (int piece = firstSteadyPiece; piece < endSteadyPiece; piece++) {
            if (!has(piece)) {
                return false;
            }
        }
        int from = firstSteadyPiece * PIECE_BYTES;
        int to = endSteadyPiece * PIECE_BYTES;
        boolean repeated = hasDoubted && Arrays.equals(fields.array(), from, to, doubted, from, to);
        fields.getBytes(0, doubted);
        hasDoubted = true;
        return repeated;
    }
}
