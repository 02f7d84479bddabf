package io.crosspatch.gateway.stream;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.patch.Marks;
import io.crosspatch.gateway.patch.SpeechInput;
import io.crosspatch.rtp.RtpClock;
import java.time.Duration;
import java.util.Arrays;

/**
 * Puts what a protocol reads back into transmissions, frame for frame and in order. Unlike a patch it has no deadline
 * to meet, and it adds nothing but the frames that were lost.
 */
public final class Reassembler implements SpeechInput {
    /** Takes the transmissions, one after another. */
    public interface Listener {
        /** The next frame, which is only lent. None comes once the transmission is known to be encrypted. */
        void frame(Frame frame);

        void ended(Heard transmission);
    }

    private final Codec codec;
    private final long endTimeoutNanos;
    private final Listener listener;
    private final FrameSorter sorter;

    private Heard current = new Heard();
    private boolean open;
    private long nowNanos;
    private long lastHeardNanos;

    /** A transmission with no end marker is over when its frames have been missing for {@code endTimeout}. */
    public Reassembler(Codec codec, Duration endTimeout, Listener listener) {
        this.codec = codec;
        this.listener = listener;
        endTimeoutNanos = endTimeout.toNanos();
        sorter = new FrameSorter(codec, this::pass);
    }

    /** Sets the time, before each packet and while none comes. */
    public void advanceTo(long nanos) {
        nowNanos = nanos;
        if (open && nanos - lastHeardNanos >= endTimeoutNanos) {
            end();
        }
    }

    @Override
    public void begin() {
        if (!sorter.isEmpty()) {
            end();
        }
        heard();
        sorter.startAtNext();
    }

    @Override
    public void receive(long position, Frame[] frames, int count) {
        if (admits(position)) {
            for (int i = 0; i < count; i++) {
                sorter.add(position + (long) i * codec.frameSamples(), frames[i]);
            }
        }
    }

    @Override
    public void receiveSamples(long position, byte[] bytes, int offset, int length) {
        if (admits(position)) {
            sorter.add(position, Arrays.copyOfRange(bytes, offset, offset + length));
        }
    }

    private boolean admits(long position) {
        if (sorter.isTooLate(position)) {
            return false;
        }
        if (!sorter.isEmpty() && position - sorter.endPosition() >= RtpClock.samples(endTimeoutNanos)) {
            end();
        }
        heard();
        return true;
    }

    @Override
    public long nextPosition() {
        return sorter.endPosition();
    }

    @Override
    public void talker(int id) {
        if (id == Marks.UNKNOWN) {
            return;
        }
        if (current.talker != Marks.UNKNOWN && current.talker != id) {
            end();
        }
        heard().talker = id;
    }

    @Override
    public void talkgroup(int id) {
        heard().talkgroup = id;
    }

    @Override
    public void alias(String name) {
        heard().alias = name;
    }

    @Override
    public void emergency() {
        heard().emergency = true;
    }

    @Override
    public void encrypted() {
        heard().encrypted = true;
    }

    @Override
    public void digit(char digit) {
        // A file has no place for it.
    }

    @Override
    public void end() {
        sorter.finish();
        Heard ended = current;
        current = new Heard();
        open = false;
        if (ended.tally.frames() > 0 || ended.encrypted) {
            listener.ended(ended);
        }
    }

    /** The transmission that a packet has just come for, opened if there is none. */
    private Heard heard() {
        if (!open) {
            open = true;
            current.startNanos = nowNanos;
        }
        lastHeardNanos = nowNanos;
        return current;
    }

    private void pass(Frame frame) {
        current.tally.count(codec, frame);
        if (!current.encrypted) {
            listener.frame(frame);
        }
    }
}
