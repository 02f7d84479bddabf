package io.crosspatch.gateway.file;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import java.util.Iterator;
import java.util.List;

/** A recording that lists the frames that were received, each with its time, so that a jump in time is a loss. */
abstract class TimedFrames implements Transmission {
    static final long UNKNOWN_TIME = -1;

    /** Five seconds. A longer pause is shortened, so that one wrong time cannot fill a disk. */
    private static final int MAX_LOST_FRAMES = 250;

    /** Where {@link #readBlock()} puts a frame. */
    final byte[] block;
    /** What {@link #readBlock()} knows of that frame: its time, and the errors that the recorder corrected. */
    long time;

    int correctedBits;

    private final Format format;
    private final Framer framer;
    private final Frame[] unpacked;
    private final int timePerFrame;
    private long dueTime = UNKNOWN_TIME;
    private int lostFrames;
    private boolean holdsBlock;

    TimedFrames(Format format, int timePerFrame) {
        this.format = format;
        this.timePerFrame = timePerFrame;
        framer = format.newFramer();
        unpacked = Frame.array(format.codec(), 1);
        block = new byte[format.maxBlockBytes()];
    }

    /** Reads the next recorded frame; false at the end, after which it is not called again. */
    abstract boolean readBlock();

    /** This transmission, or none if it has no frame. */
    final Iterator<Transmission> start() {
        advance();
        return (holdsBlock ? List.<Transmission>of(this) : List.<Transmission>of()).iterator();
    }

    @Override
    public final Format format() {
        return format;
    }

    @Override
    public final boolean read(Frame frame) {
        if (lostFrames > 0) {
            lostFrames--;
            frame.setLost();
            return true;
        }
        if (!holdsBlock) {
            return false;
        }
        framer.unpack(block, 0, unpacked);
        frame.copyFrom(unpacked[0]);
        frame.setErrors(frame.correctedBits() + correctedBits, frame.errorDetail());
        advance();
        return true;
    }

    private void advance() {
        time = UNKNOWN_TIME;
        correctedBits = 0;
        holdsBlock = readBlock();
        if (!holdsBlock || time == UNKNOWN_TIME) {
            dueTime = UNKNOWN_TIME;
            return;
        }
        long late = dueTime == UNKNOWN_TIME ? 0 : Math.floorDiv(time - dueTime + timePerFrame / 4, timePerFrame);
        lostFrames = (int) Math.max(0, Math.min(late, MAX_LOST_FRAMES));
        // Small slips are carried forward, so that a jittering clock does not keep adding losses.
        boolean restarts = dueTime == UNKNOWN_TIME || Math.abs(late) > MAX_LOST_FRAMES;
        dueTime = (restarts ? time : dueTime + (long) lostFrames * timePerFrame) + timePerFrame;
    }
}
