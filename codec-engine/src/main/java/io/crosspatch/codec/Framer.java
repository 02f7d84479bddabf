package io.crosspatch.codec;

/** Moves frames into and out of the blocks of one {@link Format}, with its channel coding if it has any. */
public interface Framer {
    /**
     * Reads one whole block into the first {@link Format#framesPerBlock()} of {@code frames}, correcting what it can.
     * A frame that should not be played is marked damaged and keeps its bits. No bit pattern makes it throw.
     */
    void unpack(byte[] block, int offset, Frame[] frames);

    /**
     * Writes the first {@link Format#framesPerBlock()} of {@code frames} as one block, and returns its size. Bits are
     * written as they are, and a lost frame as silence; a bad frame is marked so where the format can say it.
     */
    int pack(Frame[] frames, byte[] block, int offset);

    /** Forgets the stream. */
    default void reset() {}

    /**
     * Says why a block cannot be of this format at all, as when a file has the wrong extension; empty if it can be.
     * Bit errors are no reason.
     */
    default String misfit(byte[] block, int offset) {
        return "";
    }
}
