package io.crosspatch.gateway.patch;

import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.patch.Transmission.State;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import io.crosspatch.rtp.RtpClock;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Buffers what one participant sends, and finds where its transmissions begin and end. */
final class Inlet implements SpeechInput {
    private static final char TALK_KEY = '*';
    private static final char STOP_KEY = '#';
    /** What is kept of a refused transmission that turns out to be an emergency. */
    private static final long EMERGENCY_PRE_ROLL_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Participant participant;
    private final PatchLeg leg;
    private final Keying keying;
    private final Scheduler scheduler;
    private final FrameStore store;
    private final Monitor monitor;
    private final Playout playout;
    private final Contention contention;
    /** Notices the end of a transmission that is not being played. */
    private final Timer watchdog;

    private final Marks identity = new Marks();
    private final long frameNanos;
    private final long endTimeoutNanos;
    private final long preRollFrames;
    private final long voiceHangFrames;

    private @Nullable Transmission arriving;
    /** Frames before this index belong to transmissions that have closed. */
    private long closedIndex = Long.MIN_VALUE;

    private boolean talkKeyDown;
    private boolean shut;

    Inlet(Participant participant, PatchLeg leg, Endpoint endpoint) {
        this.participant = participant;
        this.leg = leg;
        keying = endpoint.keying();
        scheduler = leg.patch().scheduler();
        LegRules rules = leg.rules();
        store = new FrameStore(endpoint.codec(), leg);
        monitor = new Monitor(endpoint.codec(), store, rules.voice().thresholdDbov());
        playout = new Playout(leg, endpoint.codec(), store.buffer(), this::playoutEnded);
        contention = new Contention(participant, leg, playout);
        watchdog = scheduler.newTimer(this::framesStopped);
        frameNanos = RtpClock.nanos(endpoint.codec().frameSamples());
        endTimeoutNanos = rules.buffering().endTimeout().toNanos();
        preRollFrames = rules.voice().preRoll().toNanos() / frameNanos;
        voiceHangFrames = rules.voice().hang().toNanos() / frameNanos;
    }

    @Override
    public void begin() {
        if (keying != Keying.PACKETS || shut) {
            return;
        }
        // A stuck microphone stays barred through a dropout: only an end marker or a real silence frees it.
        boolean stuck = arriving != null && arriving.state == State.OVER && arriving.ending == Ending.TALK_TIMEOUT;
        if (arriving != null && arriving.packets > 0 && !stuck) {
            close(Ending.SUPERSEDED);
        }
        current().announced = true;
    }

    @Override
    public void receive(long position, Frame[] frames, int count) {
        if (!shut) {
            arrived(store.storeFrames(position, frames, count, firstWantedIndex()));
        }
    }

    @Override
    public void receiveSamples(long position, byte[] bytes, int offset, int length) {
        if (!shut) {
            arrived(store.storeSamples(position, bytes, offset, length, firstWantedIndex()));
        }
    }

    @Override
    public long nextPosition() {
        return store.nextPosition();
    }

    /** A transmission that has closed but is still being played can use its stragglers. */
    private long firstWantedIndex() {
        Transmission first = contention.first();
        if (first == null || first == arriving) {
            return Math.max(closedIndex, playout.playedIndex());
        }
        return Math.max(first.firstIndex, playout.playedIndex());
    }

    private void arrived(boolean stored) {
        long now = scheduler.nanoTime();
        if (stored && store.endIndex() > closedIndex) {
            switch (keying) {
                case PACKETS -> keyedArrived(now);
                case VOICE -> voiceArrived(now);
                case DTMF -> talkKeyArrived(now);
            }
        }
        playout.arrived(store.packetIndex(), store.endIndex() - store.packetIndex(), now);
    }

    private void keyedArrived(long nowNanos) {
        Transmission transmission = current();
        extend(transmission, Math.max(store.firstIndex(), closedIndex), nowNanos);
        transmission.lastHeardNanos = nowNanos;
        contention.advance(transmission.state == State.WAITING && transmission.deferred && monitor.hearsSound());
    }

    private void talkKeyArrived(long nowNanos) {
        if (arriving != null && arriving.state == State.OVER) {
            // Whoever was refused or cut off presses the key again, so that a forgotten one cannot stay down.
            end();
        }
        if (talkKeyDown) {
            current().announced = true;
            keyedArrived(nowNanos);
        }
    }

    private void voiceArrived(long nowNanos) {
        boolean voice = monitor.hearsVoice();
        if (!voice && arriving == null) {
            return;
        }
        Transmission transmission = current();
        transmission.announced = true;
        extend(transmission, transmission.packets == 0 ? preRollIndex() : transmission.firstIndex, nowNanos);
        if (voice) {
            transmission.lastHeardNanos = nowNanos;
            transmission.speechEndIndex = monitor.lastHeardIndex() + 1;
        }
        if (transmission.endIndex - transmission.speechEndIndex >= voiceHangFrames) {
            close(Ending.VOICE_STOPPED);
        }
        contention.advance(voice);
    }

    private long preRollIndex() {
        long earliest = Math.max(closedIndex, monitor.firstHeardIndex() - preRollFrames);
        long index = monitor.firstHeardIndex();
        while (index > earliest && store.buffer().find(index - 1) != null) {
            index--;
        }
        return index;
    }

    /** Makes the transmission reach from {@code fromIndex} over the packet just stored. */
    private void extend(Transmission transmission, long fromIndex, long nowNanos) {
        boolean isFirst = transmission.packets++ == 0;
        if (isFirst || (fromIndex < transmission.firstIndex && transmission.playedSamples == 0)) {
            transmission.firstIndex = fromIndex;
            transmission.originNanos = nowNanos - (store.firstIndex() - fromIndex) * frameNanos;
            transmission.packetFrames = store.endIndex() - store.firstIndex();
        }
        transmission.endIndex = isFirst ? store.endIndex() : Math.max(transmission.endIndex, store.endIndex());
        if (transmission.state != State.ON_AIR) {
            watchdog.at(nowNanos + endTimeoutNanos + transmission.packetFrames * frameNanos);
        }
    }

    /** The transmission that is arriving, opened if there is none. */
    private Transmission current() {
        if (arriving == null) {
            arriving = contention.open(identity);
            watchdog.after(endTimeoutNanos);
            if (keying != Keying.VOICE) {
                monitor.reset();
            }
        }
        return arriving;
    }

    void identify(int talker, String alias) {
        identity.talker = talker;
        identity.alias = alias;
    }

    @Override
    public void talker(int id) {
        if (id == Marks.UNKNOWN || shut || id == current().marks.talker) {
            return;
        }
        if (current().marks.talker != Marks.UNKNOWN) {
            close(Ending.SUPERSEDED);
            current().announced = true;
        }
        Transmission transmission = current();
        transmission.marks.talker = id;
        if (contention.isEcho(transmission)) {
            cut(transmission, Ending.LOOP);
        }
        marksChanged(transmission);
    }

    @Override
    public void talkgroup(int id) {
        if (!shut && id != current().marks.talkgroup) {
            current().marks.talkgroup = id;
            marksChanged(current());
        }
    }

    @Override
    public void alias(String name) {
        if (!shut && !name.equals(current().marks.alias)) {
            current().marks.alias = name;
            marksChanged(current());
        }
    }

    @Override
    public void emergency() {
        if (shut || current().marks.emergency) {
            return;
        }
        Transmission transmission = current();
        transmission.marks.emergency = true;
        // After a late entry the mark can come when the floor has been refused already.
        boolean refused = transmission.state == State.OVER && !transmission.hadFloor && !transmission.marks.encrypted;
        if (refused && (transmission.ending == Ending.BUSY || transmission.ending == Ending.OVERLOAD)) {
            long skipped = Math.max(
                    0, transmission.endIndex - transmission.firstIndex - EMERGENCY_PRE_ROLL_NANOS / frameNanos);
            transmission.firstIndex += skipped;
            transmission.originNanos += skipped * frameNanos;
            transmission.state = State.WAITING;
        }
        marksChanged(transmission);
    }

    @Override
    public void encrypted() {
        if (!shut && !current().marks.encrypted) {
            current().marks.encrypted = true;
            cut(current(), Ending.ENCRYPTED);
        }
    }

    private void marksChanged(Transmission transmission) {
        if (transmission.state == State.ON_AIR) {
            leg.patch().marksChanged(transmission);
        }
    }

    @Override
    public void digit(char digit) {
        if (shut) {
            return;
        }
        leg.counters().count(Count.DIGITS_RECEIVED);
        if (keying == Keying.DTMF && digit == TALK_KEY) {
            talkKeyDown = true;
        } else if (keying == Keying.DTMF && digit == STOP_KEY) {
            end();
        } else {
            leg.patch().relayDigit(participant, digit);
        }
    }

    @Override
    public void end() {
        talkKeyDown = false;
        close(Ending.END_MARKER);
    }

    private void framesStopped() {
        if (arriving != null && arriving.state != State.ON_AIR) {
            close(Ending.FRAMES_STOPPED);
        }
    }

    /** No more frames belong to the arriving transmission; those in the buffer are still played. */
    private void close(Ending why) {
        Transmission transmission = arriving;
        if (transmission == null) {
            return;
        }
        arriving = null;
        watchdog.cancel();
        transmission.arriving = false;
        if (transmission.packets > 0) {
            closedIndex = transmission.endIndex;
        }
        if (transmission.state != State.OVER) {
            transmission.ending = why;
        }
        contention.advance(false);
    }

    private void playoutEnded(Ending why) {
        Transmission transmission = contention.first();
        if (transmission == null) {
            return;
        }
        if (why == Ending.FRAMES_STOPPED && transmission == arriving) {
            close(why);
        }
        cut(transmission, why);
        contention.advance(false);
    }

    /** Ends a transmission now, whatever is still buffered or yet to come. */
    void cut(Transmission transmission, Ending why) {
        contention.end(transmission, why);
        if (transmission == arriving) {
            watchdog.after(endTimeoutNanos);
        }
    }

    /** Lets what was queued behind a pre-empted transmission meet the new holder of the floor. */
    void advance() {
        contention.advance(false);
    }

    /** Cuts every transmission of this participant. */
    void abandon(Ending why) {
        talkKeyDown = false;
        contention.endAll(why);
        if (arriving != null) {
            cut(arriving, why);
        }
        contention.advance(false);
    }

    void shut() {
        shut = true;
        abandon(Ending.CLOSED);
        close(Ending.CLOSED);
    }

    long stepNanos() {
        return playout.stepNanos();
    }

    boolean keepsLevel() {
        return playout.keepsLevel();
    }
}
