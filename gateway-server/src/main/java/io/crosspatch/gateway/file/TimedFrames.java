package io.crosspatch.gateway.file;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The transmissions in a list of received frames, each with its time. A short jump in time is a loss, and a long one
 * starts another transmission.
 */
final class TimedFrames implements Iterator<Transmission> {
    /**
     * One frame as it was recorded.
     *
     * @param correctedBits the errors that the recorder corrected
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Entry(byte[] block, long time, int correctedBits) {}

    /** The file. */
    interface Recording {
        /** The next frame; null at the end, after which it is not called again. */
        @Nullable
        Entry read();

        default Optional<String> talker() {
            return Optional.empty();
        }

        default Optional<String> talkgroup() {
            return Optional.empty();
        }
    }

    static final long UNKNOWN_TIME = -1;

    /** A second, as in a capture. */
    private static final int PAUSE_FRAMES = 50;
    /** SDRTrunk may stamp nine frames late and the next on time, so only a jump that lasts this long is a loss. */
    private static final int CONFIRMING_FRAMES = 27;
    /** The recorder's clock is followed by this share of a frame at each one, so that its drift is no loss. */
    private static final int SLIPS_PER_FRAME = 20;

    private final Recording recording;
    private final Format format;
    private final int timePerFrame;
    private final List<Entry> ahead = new ArrayList<>();
    private boolean exhausted;
    private @Nullable Run current;

    TimedFrames(Recording recording, Format format, int timePerFrame) {
        this.recording = recording;
        this.format = format;
        this.timePerFrame = timePerFrame;
    }

    @Override
    public boolean hasNext() {
        if (current != null) {
            current.skipRest();
        }
        return peek(0) != null;
    }

    @Override
    public Transmission next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        current = new Run();
        return current;
    }

    private @Nullable Entry peek(int index) {
        while (ahead.size() <= index && !exhausted) {
            Entry entry = recording.read();
            exhausted = entry == null;
            if (entry != null) {
                ahead.add(entry);
            }
        }
        return index < ahead.size() ? ahead.get(index) : null;
    }

    private final class Run implements Transmission {
        private final Framer framer = format.newFramer();
        private final Frame[] unpacked = Frame.array(format.codec(), 1);
        private long dueTime = UNKNOWN_TIME;
        private boolean ended;

        @Override
        public Format format() {
            return format;
        }

        @Override
        public Optional<String> talker() {
            return recording.talker();
        }

        @Override
        public Optional<String> talkgroup() {
            return recording.talkgroup();
        }

        @Override
        public boolean read(Frame frame) {
            Entry entry = ended ? null : peek(0);
            if (entry == null || Math.abs(framesLate(entry, 0)) >= PAUSE_FRAMES) {
                ended = true;
                return false;
            }
            if (isDueFrameLost()) {
                frame.setLost();
                dueTime += timePerFrame;
                return true;
            }
            ahead.remove(0);
            framer.unpack(entry.block(), 0, unpacked);
            frame.copyFrom(unpacked[0]);
            frame.setErrors(frame.correctedBits() + entry.correctedBits(), frame.errorDetail());
            dueTime = entry.time() == UNKNOWN_TIME ? UNKNOWN_TIME : slipTowards(entry.time()) + timePerFrame;
            return true;
        }

        void skipRest() {
            Frame frame = new Frame(format.codec());
            while (!ended) {
                read(frame);
            }
        }

        private boolean isDueFrameLost() {
            for (int index = 0; index <= CONFIRMING_FRAMES; index++) {
                Entry entry = peek(index);
                if (entry == null || Math.abs(framesLate(entry, index)) >= PAUSE_FRAMES) {
                    break;
                }
                if (framesLate(entry, index) <= 0) {
                    return false;
                }
            }
            return true;
        }

        /** For the entry that is {@code index} places ahead. Three quarters of a frame count as one. */
        private long framesLate(Entry entry, int index) {
            return dueTime == UNKNOWN_TIME || entry.time() == UNKNOWN_TIME
                    ? 0
                    : Math.floorDiv(entry.time() - dueTime + timePerFrame / 4, timePerFrame) - index;
        }

        private long slipTowards(long time) {
            int most = timePerFrame / SLIPS_PER_FRAME;
            return dueTime == UNKNOWN_TIME ? time : Math.max(dueTime - most, Math.min(time, dueTime + most));
        }
    }
}
