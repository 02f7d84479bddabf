package io.crosspatch.gateway.patch;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Decides who may talk on one patch. */
final class Floor {
    enum Verdict {
        GRANT,
        /** Grant, once the holder has been cut off. */
        PREEMPT,
        /** The holder seems to have finished, or the floor hangs: ask again with the next packet. */
        WAIT,
        REFUSE
    }

    /** A reply may tread on the talker's last syllable by this much without being a second talker. */
    private static final long OVERLAP_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private FloorRules rules;
    private @Nullable Transmission holder;
    private @Nullable PatchLeg lastLeg;
    private long lastRank;
    private long hangEndsNanos;

    Floor(FloorRules rules) {
        this.rules = rules;
    }

    void setRules(FloorRules newRules) {
        rules = newRules;
    }

    Verdict consider(Transmission contender, long nowNanos) {
        if (holder == null) {
            boolean hangs = nowNanos < hangEndsNanos && contender.leg() != lastLeg && contender.rank() <= lastRank;
            return hangs ? Verdict.WAIT : Verdict.GRANT;
        }
        if (contender.rank() > holder.rank() || breaksIn(contender, holder, nowNanos)) {
            return Verdict.PREEMPT;
        }
        return holder.lastHeardNanos - contender.startedNanos > OVERLAP_NANOS ? Verdict.REFUSE : Verdict.WAIT;
    }

    /** A voice detector cannot tell hold music from a dispatcher, so in time it yields to someone who pressed a key. */
    private boolean breaksIn(Transmission contender, Transmission talker, long nowNanos) {
        return contender.rank() == talker.rank()
                && talker.source.endpoint().keying() == Keying.VOICE
                && contender.source.endpoint().keying() != Keying.VOICE
                && nowNanos - talker.onAirNanos >= rules.breakIn().toNanos();
    }

    void grant(Transmission transmission) {
        holder = transmission;
    }

    /** Hang time runs from the last speech, so that the wait for an unmarked end does not add to it. */
    void release(Transmission transmission) {
        holder = null;
        lastLeg = transmission.leg();
        lastRank = transmission.rank();
        boolean keepsTurn = switch (transmission.ending) {
            case END_MARKER, FRAMES_STOPPED, VOICE_STOPPED, SUPERSEDED -> true;
            default -> false;
        };
        hangEndsNanos = keepsTurn
                ? transmission.lastSpeechPlayedNanos + rules.hangTime().toNanos()
                : 0;
    }

    boolean hasTimedOut(Transmission transmission, long nowNanos) {
        return nowNanos - transmission.onAirNanos >= rules.talkTimeout().toNanos();
    }

    @Nullable
    Transmission holder() {
        return holder;
    }
}
