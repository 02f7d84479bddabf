package io.crosspatch.codec;

/** Gathers frames into the blocks of a format. */
final class BlockWriter {
    private final Codec codec;
    private final Framer framer;
    private final Frame[] frames;
    private final byte[] block;
    private final Transcoder.Sink sink;
    private int count;

    BlockWriter(Format format, Transcoder.Sink sink) {
        this.sink = sink;
        codec = format.codec();
        framer = format.newFramer();
        frames = Frame.array(codec, format.framesPerBlock());
        block = new byte[format.maxBlockBytes()];
    }

    /** The frame to fill before {@link #advance()}. */
    Frame next() {
        return frames[count];
    }

    void advance() {
        if (++count == frames.length) {
            count = 0;
            sink.accept(block, 0, framer.pack(frames, block, 0));
        }
    }

    /** Completes a partial block with silence. */
    void flush() {
        while (count > 0) {
            codec.writeSilence(next());
            advance();
        }
    }

    void reset() {
        count = 0;
        framer.reset();
    }
}
