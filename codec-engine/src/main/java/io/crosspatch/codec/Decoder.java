package io.crosspatch.codec;

/** Turns one stream of frames into speech. No bit pattern makes it throw. */
public interface Decoder {
    /** Where a frame's speech came from. */
    enum Outcome {
        /** From the frame's own bits. */
        DECODED,
        /** From earlier frames, as this one was unusable. */
        REPEATED,
        /** From nowhere: it is silence or comfort noise. */
        MUTED
    }

    /** Writes {@link Codec#frameSamples()} samples from {@code offset} on, concealing a bad frame. */
    Outcome decode(Frame frame, short[] speech, int offset);

    /** Forgets the stream: what follows is decoded as by a new decoder. */
    void reset();
}
