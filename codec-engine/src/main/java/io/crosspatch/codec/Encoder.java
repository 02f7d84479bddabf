package io.crosspatch.codec;

/** Turns one stream of speech into frames. */
public interface Encoder {
    /** Codes the {@link Codec#frameSamples()} samples that start at {@code offset}. */
    void encode(short[] speech, int offset, Frame frame);

    /** Forgets the stream: what follows is coded as by a new encoder. */
    void reset();
}
