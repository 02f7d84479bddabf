package io.crosspatch.gateway.leg.p25;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;

/**
 * The 360 ms cycle of P25 voice: two logical data units (LDUs) of nine frames. A frame's place in it is its
 * <em>slot</em>. Six frames of each LDU carry a three-byte <em>piece</em> of a signalling word: link control in the
 * first LDU, and encryption sync in the second.
 */
public final class Superframe {
    public static final Format IMBE = Formats.named("imbe");
    public static final int IMBE_BYTES = 11;
    public static final int FRAME_SAMPLES = 160;
    public static final int LDU_FRAMES = 9;
    public static final int FRAMES = 2 * LDU_FRAMES;

    static final int PIECES = 6;
    static final int PIECE_BYTES = 3;

    private static final int FIRST_TYPE = 0x62;
    private static final int FRAMES_BEFORE_PIECES = 2;

    private Superframe() {}

    /** Whether this is the frame type of a slot. */
    public static boolean isVoice(int type) {
        return type >= FIRST_TYPE && type < FIRST_TYPE + FRAMES;
    }

    public static int slotOf(int type) {
        return type - FIRST_TYPE;
    }

    public static int typeOf(int slot) {
        return FIRST_TYPE + slot;
    }

    public static boolean isInFirstLdu(int slot) {
        return slot < LDU_FRAMES;
    }

    public static boolean endsLdu(int slot) {
        return slot % LDU_FRAMES == LDU_FRAMES - 1;
    }

    public static boolean hasPiece(int slot) {
        return pieceOf(slot) >= 0 && pieceOf(slot) < PIECES;
    }

    /** Which piece a slot carries; negative before the first, and {@link #PIECES} after the last. */
    static int pieceOf(int slot) {
        return slot % LDU_FRAMES - FRAMES_BEFORE_PIECES;
    }

    /** Rounds a number of frames up to whole LDUs. */
    public static long wholeLdus(long frames) {
        return (frames + LDU_FRAMES - 1) / LDU_FRAMES * LDU_FRAMES;
    }
}
