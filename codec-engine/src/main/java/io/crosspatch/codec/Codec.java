package io.crosspatch.codec;

/** A way to turn speech into frames and back. Equal codecs make the same frames from the same speech. */
public interface Codec {
    /** Samples per second, in every codec. */
    int SAMPLE_RATE = 8000;

    /** Names the bit stream: frames pass unchanged between codecs of one name. */
    String name();

    /** The speech in one frame. Waveform codecs, which have no frame of their own, use 10 ms. */
    int frameSamples();

    /** The size of the largest frame. */
    int maxFrameBytes();

    /** For a waveform codec, whose frames may be cut at any sample, the size of a sample; for a vocoder, 0. */
    default int bytesPerSample() {
        return 0;
    }

    /** The samples that must follow a sample before the encoder has wholly coded it. */
    int encoderDelaySamples();

    /** The samples by which the decoder's output lags the frames that it was given. */
    int decoderDelaySamples();

    /** Makes an encoder in its initial state. */
    Encoder newEncoder();

    /**
     * This codec as it best encodes speech that was decoded from {@code source}. The bit stream is the same, but the
     * encoder may be another, which suits speech that has been through a vocoder.
     */
    default Codec after(Codec source) {
        return this;
    }

    /**
     * Gets ready for heavy use, which may take seconds: encoders and decoders that are made afterwards may be faster.
     * Their output is the same.
     */
    default void accelerate() {}

    /** Makes a decoder in its initial state. */
    Decoder newDecoder();

    /** Writes a good frame that any decoder plays as silence, whatever came before it. */
    void writeSilence(Frame frame);

    /** Whether a good frame from a codec of the same name can be sent on as it is. */
    default boolean accepts(Frame frame) {
        return true;
    }
}
