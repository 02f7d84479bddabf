package io.crosspatch.gateway.leg.p25;

import static io.crosspatch.gateway.leg.p25.Superframe.FRAMES;
import static io.crosspatch.gateway.leg.p25.Superframe.LDU_FRAMES;
import static io.crosspatch.gateway.leg.p25.Superframe.PIECES;

/** Puts signalling words together from their pieces, and reports those that can be believed. */
final class SignallingReader {
    interface Listener {
        /** The word names the talker, and describes the call. */
        void identified(LinkControl word);

        void markedEncrypted();

        void markedClear();
    }

    private final CallReader.Parity parity;
    private final Listener listener;
    private final LinkControl linkControl = new LinkControl();
    private final EncryptionSync sync = new EncryptionSync();

    private Word word = linkControl;
    private long ldu;
    private boolean awaitsCheck;
    private boolean hasIdentified;

    SignallingReader(CallReader.Parity parity, Listener listener) {
        this.parity = parity;
        this.listener = listener;
    }

    void restart() {
        linkControl.reset();
        sync.reset();
        ldu = -1;
        awaitsCheck = false;
        hasIdentified = false;
    }

    /** Takes note of every frame; {@code value} is its piece, if its slot has one. */
    void read(long frameNumber, int value) {
        int slot = (int) (frameNumber % FRAMES);
        if (frameNumber / LDU_FRAMES > ldu) {
            check();
            ldu = frameNumber / LDU_FRAMES;
            word = Superframe.isInFirstLdu(slot) ? linkControl : sync;
            word.clear();
            awaitsCheck = parity == CallReader.Parity.CHECKED;
        } else if (frameNumber / LDU_FRAMES < ldu) {
            return;
        }
        int piece = Superframe.pieceOf(slot);
        if (Superframe.hasPiece(slot)) {
            word.put(piece, value);
            if (parity == CallReader.Parity.IGNORED) {
                believe();
            }
        }
        if (piece == PIECES || word.missingPieces() == 0) {
            check();
        }
    }

    /** Whether there is a mark of encryption whose parity is yet to come. */
    boolean suspectsEncryption() {
        return awaitsCheck && word.marksEncryption();
    }

    private void check() {
        if (awaitsCheck) {
            awaitsCheck = false;
            if (word.verify()) {
                believe();
            }
        }
    }

    private void believe() {
        if (word == linkControl && namesTalker()) {
            hasIdentified = true;
            listener.identified(linkControl);
        }
        if (word.marksEncryption()) {
            listener.markedEncrypted();
        } else if (word == sync && sync.has(EncryptionSync.ALGORITHM_PIECE)) {
            listener.markedClear();
        }
    }

    /** A call that makes P25Gateway link loses its format, but a later word without one could be of any kind. */
    private boolean namesTalker() {
        return linkControl.has(LinkControl.TALKER_PIECE)
                && (linkControl.has(LinkControl.FORMAT_PIECE) ? linkControl.describesCall() : !hasIdentified);
    }
}
