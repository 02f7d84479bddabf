package io.crosspatch.gateway.file;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Transcoder;
import java.util.Optional;

/** One run of frames in an {@link InputFile}, read once from start to end. */
public interface Transmission {
    /** The format that the frames came in; {@code pcm} for audio that had to be resampled. */
    Format format();

    /**
     * Reads the next frame, which may be lost or damaged; a waveform's last one may be short.
     *
     * @param frame a holder for the codec of {@link #format()}
     * @return false at the end
     * @throws FileException if the file turns out to be wrong or cut short
     */
    boolean read(Frame frame);

    /** Who spoke, as the file spells it. */
    default Optional<String> talker() {
        return Optional.empty();
    }

    /** To whom, as the file spells it. */
    default Optional<String> talkgroup() {
        return Optional.empty();
    }

    /** Whether the file holds the very blocks of {@link #format()}, with none missing. */
    default boolean hasBlocks() {
        return false;
    }

    /** In place of reading frames, hands over the blocks: if it {@link #hasBlocks()}, with their bit errors. */
    default void copyBlocks(Transcoder.Sink sink) {
        transcode(format(), sink);
    }

    /** Converts the remaining frames to blocks of any format. */
    default Tally transcode(Format to, Transcoder.Sink sink) {
        Frame frame = new Frame(format().codec());
        try {
            Transcoder transcoder = new Transcoder(format(), to, sink);
            Tally tally = new Tally();
            while (read(frame)) {
                transcoder.write(frame);
                tally.count(format().codec(), frame);
            }
            transcoder.finish();
            return tally;
        } catch (IllegalStateException missingCodec) {
            throw new FileException(FileException.Fault.FILE, String.valueOf(missingCodec.getMessage()));
        }
    }
}
