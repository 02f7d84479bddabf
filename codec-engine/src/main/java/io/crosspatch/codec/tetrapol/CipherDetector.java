package io.crosspatch.codec.tetrapol;

import io.crosspatch.codec.Frame;

/**
 * Tells cipher text from speech, which no flag in a frame does.
 *
 * <p>Twelve in thirteen random frames are ill-formed, and speech frames only by a bit error. So ill-formed frames raise
 * suspicion and well-formed ones lower it, and a stream that opens with an ill-formed frame is suspect at once.
 */
final class CipherDetector {
    /** The {@link Frame#errorDetail()} of a frame that is taken for cipher text, and so is not even concealed. */
    static final int CIPHER_TEXT = 1;

    private static final int MUTING_LEVEL = 3;
    private static final int MAX_LEVEL = 6;
    private static final int SPEECH_CREDIT = 2;

    private int suspicion = MUTING_LEVEL - 1;

    /** Takes the next frame that passed its channel check, and says whether to mute it. */
    boolean mutes(boolean wellFormed) {
        suspicion = wellFormed ? Math.max(0, suspicion - SPEECH_CREDIT) : Math.min(MAX_LEVEL, suspicion + 1);
        return suspicion >= MUTING_LEVEL;
    }

    /** Marks a good frame damaged if it is to be muted. */
    void screen(Frame frame) {
        if (mutes(Parameters.isWellFormed(frame.bytes()))) {
            frame.markDamaged();
            frame.setErrors(frame.correctedBits(), CIPHER_TEXT);
        }
    }

    void reset() {
        suspicion = MUTING_LEVEL - 1;
    }
}
