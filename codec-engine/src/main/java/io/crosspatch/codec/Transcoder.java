package io.crosspatch.codec;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Converts one stream from any {@link Format} to any other, as it arrives.
 *
 * <p>It applies no gain or filter, and does not make up for the codecs' delay. Between codecs of one name it changes
 * only the framing, and re-encodes just the frames that the output's codec does not {@linkplain Codec#accepts accept}.
 * Both sides are bare blocks: the caller skips and writes any {@link Format#fileHeader()}.
 */
public final class Transcoder {
    /** Takes the output. {@code ByteArrayOutputStream::write} and {@code ByteBuffer::put} both fit. */
    @FunctionalInterface
    public interface Sink {
        /** Takes one block, which is valid only during the call. The last block of a waveform may be short. */
        void accept(byte[] block, int offset, int length);
    }

    private final Format from;
    private final Format to;
    private final boolean sameCodec;
    private final Framer unpacker;
    private final Frame[] unpacked;
    private final byte[] block;
    private final BlockWriter output;
    private @Nullable Recoder recoder;
    private int blockBytes;
    private int blockFill;

    /**
     * Makes a transcoder at the start of a stream.
     *
     * @throws IllegalStateException if a codec is needed and its system library is missing. Between codecs of one name
     *     the codec is first needed, and made, by the first frame that is not accepted
     */
    public Transcoder(Format from, Format to, Sink sink) {
        this.from = from;
        this.to = to;
        sameCodec = from.codec().name().equals(to.codec().name());
        unpacker = from.newFramer();
        unpacked = Frame.array(from.codec(), from.framesPerBlock());
        block = new byte[from.maxBlockBytes()];
        output = new BlockWriter(to, sink);
        recoder = sameCodec ? null : new Recoder(from, to, output);
    }

    /**
     * Converts the next bytes of the stream, which may be cut anywhere.
     *
     * @throws IllegalArgumentException if a block starts with a byte that starts no block of the input format
     */
    public void write(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        int end = offset + length;
        for (int at = offset; at < end; ) {
            if (blockFill == 0) {
                blockBytes = from.blockBytes(bytes[at]);
                if (blockBytes < 0) {
                    throw new IllegalArgumentException("the input is not " + from.name());
                }
            }
            int count = Math.min(blockBytes - blockFill, end - at);
            System.arraycopy(bytes, at, block, blockFill, count);
            at += count;
            blockFill += count;
            if (blockFill == blockBytes) {
                blockFill = 0;
                unpacker.unpack(block, 0, unpacked);
                for (Frame frame : unpacked) {
                    write(frame);
                }
            }
        }
    }

    /** Converts the next frame of the input's codec, for callers that do their own framing or know of lost frames. */
    public void write(Frame frame) {
        if (sameCodec && (frame.length() == 0 || to.codec().accepts(frame))) {
            if (recoder != null) {
                recoder.follow(frame);
            }
            output.next().copyFrom(frame);
            output.advance();
            return;
        }
        if (recoder == null) {
            recoder = new Recoder(from, to, output);
        }
        recoder.recode(frame);
    }

    /**
     * Ends the stream, and is then ready for another. A vocoder's last frame is padded with zeros, and the last block
     * with coded silence; waveform output is not padded.
     *
     * @throws IllegalArgumentException if the input ended within a vocoder's block or within a sample
     */
    public void finish() {
        if (blockFill > 0) {
            int sampleBytes = from.codec().bytesPerSample();
            if (sampleBytes == 0 || blockFill % sampleBytes != 0) {
                reset();
                throw new IllegalArgumentException("the " + from.name() + " input is cut short");
            }
            unpacked[0].setGood(block, 0, blockFill);
            write(unpacked[0]);
        }
        if (recoder != null) {
            recoder.flush();
        }
        output.flush();
        reset();
    }

    /** Abandons the stream, with whatever has not yet reached the sink. */
    public void reset() {
        blockFill = 0;
        unpacker.reset();
        output.reset();
        if (recoder != null) {
            recoder.reset();
        }
    }
}
