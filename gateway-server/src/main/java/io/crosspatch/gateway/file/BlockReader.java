package io.crosspatch.gateway.file;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.codec.Transcoder;

/** Reads frames from a run of one format's blocks. */
final class BlockReader implements Transmission {
    private final Span span;
    private final Format format;
    private final Framer framer;
    private final byte[] block;
    private final Frame[] frames;
    private final String part;
    private int taken;
    private int blockBytes;

    BlockReader(Span span, Format format) {
        this.span = span;
        this.format = format;
        framer = format.newFramer();
        block = new byte[format.maxBlockBytes()];
        frames = Frame.array(format.codec(), format.framesPerBlock());
        taken = frames.length;
        part = format.codec().bytesPerSample() > 0 ? "a sample" : "a frame of " + format.name();
    }

    @Override
    public Format format() {
        return format;
    }

    @Override
    public boolean read(Frame frame) {
        if (taken == frames.length) {
            if (!readBlock()) {
                return false;
            }
            taken = 0;
        }
        frame.copyFrom(frames[taken++]);
        return true;
    }

    @Override
    public boolean hasBlocks() {
        return true;
    }

    @Override
    public void copyBlocks(Transcoder.Sink sink) {
        while (readBlock()) {
            sink.accept(block, 0, blockBytes);
        }
    }

    private boolean readBlock() {
        long start = span.source().position();
        if (span.readUpTo(block, 0, 1) == 0) {
            return false;
        }
        int size = format.blockBytes(block[0]);
        if (size < 0) {
            throw misfit(start, "no frame starts like this");
        }
        blockBytes = 1 + span.readUpTo(block, 1, size - 1);
        if (blockBytes < size) {
            int sampleBytes = format.codec().bytesPerSample();
            if (sampleBytes == 0 || blockBytes % sampleBytes != 0) {
                throw span.source().cutShort(part);
            }
            frames[0].setGood(block, 0, blockBytes);
            return true;
        }
        String misfit = framer.misfit(block, 0);
        if (!misfit.isEmpty()) {
            throw misfit(start, misfit);
        }
        framer.unpack(block, 0, frames);
        return true;
    }

    private FileException misfit(long position, String reason) {
        return span.source()
                .wrong("is not " + format.name() + " at byte " + position + ": " + reason
                        + "; give its real format with --from");
    }
}
