package io.crosspatch.gateway.leg.p25;

import static io.crosspatch.gateway.leg.p25.FrameOrder.NONE;
import static io.crosspatch.gateway.leg.p25.Superframe.FRAMES;
import static io.crosspatch.gateway.leg.p25.Superframe.FRAME_SAMPLES;
import static io.crosspatch.gateway.leg.p25.Superframe.LDU_FRAMES;

import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.Marks;
import io.crosspatch.gateway.patch.SpeechInput;
import java.util.concurrent.TimeUnit;

/**
 * Turns the frames and signalling of P25 calls into speech input, whichever protocol brought them. From a mark of
 * encryption on it holds frames back, and lets them go only if the mark proves false or was the previous talker's.
 */
public final class CallReader {
    /** What to make of the parity of signalling words. */
    public enum Parity {
        /** The words may hold radio errors. */
        CHECKED,
        /** The words have been corrected already, and the parity may be anything. */
        IGNORED
    }

    /** After this long without a frame, P25 networks take a call to be over. */
    private static final long CALL_TIMEOUT_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);
    /** After a shorter pause than that, what follows may be the same call or the next. */
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

    private final SpeechInput input;
    private final LegCounters counters;
    private final FrameOrder order = new FrameOrder();
    private final SignallingReader signalling;
    private final Frame[] passing = new Frame[1];

    private boolean inCall;
    private long lastHeardNanos;
    private long originPosition;
    private int talker;
    private int talkgroup;
    private boolean emergency;
    private boolean encrypted;
    private long firstHeld = NONE;
    /** The first frame after a pause in an encrypted call, until the call is marked again. */
    private long firstAfterPause = NONE;

    public CallReader(SpeechInput input, LegCounters counters, Parity parity) {
        this.input = input;
        this.counters = counters;
        signalling = new SignallingReader(parity, new Marking());
    }

    /** A call is announced. Announcements are repeated, and may be overtaken by the first frames. */
    public void start(long nowNanos) {
        if (!continuesCall(nowNanos) || order.newest() >= LDU_FRAMES || nowNanos - lastHeardNanos > PAUSE_NANOS) {
            open();
            input.begin();
        }
        lastHeardNanos = nowNanos;
    }

    /** Takes the whole header of a call that has been {@linkplain #start started}. */
    public void header(Header header) {
        if (header.verify() && !encrypted) {
            input.talkgroup(header.talkgroup());
            if (header.marksEncryption()) {
                markEncrypted();
            }
        }
    }

    /** Takes a copy of a frame; {@code piece} is its three bytes of signalling, if its slot has them. */
    public void voice(int slot, Frame frame, int piece, long nowNanos) {
        if (!continuesCall(nowNanos)) {
            if (slot != 0 && order.isJustBehind(slot, nowNanos)) {
                counters.drop(Drop.LATE);
                return;
            }
            open();
            if (slot == 0) {
                input.begin();
            }
        }
        long number = order.place(slot, frame, nowNanos);
        if (number == NONE) {
            counters.drop(Drop.DUPLICATE);
            return;
        }
        if (encrypted && nowNanos - lastHeardNanos > PAUSE_NANOS) {
            firstAfterPause = number;
            forgetTalker();
        }
        lastHeardNanos = nowNanos;
        signalling.read(number, piece);
        passOrHold(number);
    }

    public void end() {
        inCall = false;
        input.end();
    }

    private boolean continuesCall(long nowNanos) {
        return inCall && nowNanos - lastHeardNanos <= CALL_TIMEOUT_NANOS;
    }

    private void open() {
        if (inCall && encrypted) {
            input.end();
        }
        inCall = true;
        originPosition = input.nextPosition();
        encrypted = false;
        firstHeld = NONE;
        firstAfterPause = NONE;
        forgetTalker();
        order.restart();
        signalling.restart();
    }

    private void forgetTalker() {
        talker = Marks.UNKNOWN;
        talkgroup = Marks.UNKNOWN;
        emergency = false;
    }

    private void passOrHold(long number) {
        if (encrypted || signalling.suspectsEncryption()) {
            firstHeld = firstHeld == NONE ? number : firstHeld;
        } else if (firstHeld == NONE) {
            pass(number);
        } else {
            for (long held = Math.max(firstHeld, order.newest() - FRAMES + 1); held <= order.newest(); held++) {
                pass(held);
            }
            firstHeld = NONE;
        }
    }

    private void pass(long number) {
        Frame frame = order.find(number);
        if (frame != null) {
            passing[0] = frame;
            input.receive(originPosition + number * FRAME_SAMPLES, passing, 1);
        }
    }

    /** The talker goes first, as a new one begins a new transmission. */
    private void passIdentity() {
        input.talker(talker);
        if (talkgroup != Marks.UNKNOWN) {
            input.talkgroup(talkgroup);
        }
        if (emergency) {
            input.emergency();
        }
    }

    private void markEncrypted() {
        firstAfterPause = NONE;
        if (!encrypted) {
            encrypted = true;
            input.encrypted();
        }
    }

    /** An encrypted call lost its end, and a clear one began with this frame. */
    private void resumeFrom(long number) {
        encrypted = false;
        firstHeld = number;
        firstAfterPause = NONE;
        input.end();
        input.begin();
    }

    private final class Marking implements SignallingReader.Listener {
        @Override
        public void identified(LinkControl word) {
            boolean isNew = word.talker() != Marks.UNKNOWN && word.talker() != talker;
            if (encrypted && isNew && talker != Marks.UNKNOWN && !word.marksEncryption()) {
                resumeFrom(order.newest() - order.newest() % FRAMES);
            }
            talker = isNew ? word.talker() : talker;
            talkgroup = word.talkgroup();
            emergency = word.isEmergency();
            if (isNew || !encrypted) {
                passIdentity();
            }
        }

        @Override
        public void markedEncrypted() {
            markEncrypted();
        }

        @Override
        public void markedClear() {
            if (firstAfterPause != NONE) {
                resumeFrom(firstAfterPause);
                passIdentity();
            }
        }
    }
}
