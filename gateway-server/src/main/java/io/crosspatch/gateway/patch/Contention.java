package io.crosspatch.gateway.patch;

import io.crosspatch.gateway.patch.Transmission.State;
import io.crosspatch.gateway.time.Scheduler;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Takes one participant's transmissions to the floor, in order.
 *
 * <p>One that begins during hang time or guard time waits in the buffer. If it is still making sound when the wait is
 * over it is a reply, and is played from its start; if not, it was an echo or a repeater's tail, and is dropped.
 */
final class Contention {
    private static final int MAX_QUEUED = 8;
    /** No echo of a short transmission lasts this long, even with the silent tails that gateways add. */
    private static final long SURELY_REAL_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);
    /** For this long after a transmission, one packet with no start is a leftover of it. */
    private static final long STRAGGLER_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final PatchLeg leg;
    private final Patch patch;
    private final Scheduler scheduler;
    private final Playout playout;
    private final Ring<Transmission> queue;
    private final long guardNanos;

    private long lastEndedNanos = Long.MIN_VALUE;

    Contention(Participant participant, PatchLeg leg, Playout playout) {
        this.leg = leg;
        this.playout = playout;
        patch = leg.patch();
        scheduler = patch.scheduler();
        queue = new Ring<>(MAX_QUEUED, () -> new Transmission(participant));
        guardNanos = leg.rules().turn().guardTime().toNanos();
    }

    /** Queues a new transmission. If there is no room, the oldest makes way. */
    Transmission open(Marks identity) {
        if (queue.isFull()) {
            end(queue.first(), Ending.OVERLOAD);
            queue.removeFirst();
        }
        Transmission transmission = queue.add();
        transmission.open(identity, scheduler.nanoTime());
        return transmission;
    }

    /** The transmission that is on the air, or is next in line. */
    @Nullable
    Transmission first() {
        return queue.isEmpty() ? null : queue.first();
    }

    /** Moves the queue on as far as it can go; {@code sounding} says that a packet with sound in it has just come. */
    void advance(boolean sounding) {
        while (!queue.isEmpty()) {
            Transmission transmission = queue.first();
            if (transmission.state == State.WAITING) {
                contend(transmission, sounding);
            }
            if (transmission.state != State.OVER || transmission.arriving) {
                return;
            }
            queue.removeFirst();
            lastEndedNanos = scheduler.nanoTime();
        }
    }

    private void contend(Transmission transmission, boolean sounding) {
        if (transmission.packets == 0) {
            // A start with no speech after it is nothing to anyone.
            transmission.state = transmission.arriving ? State.WAITING : State.OVER;
            return;
        }
        long now = scheduler.nanoTime();
        Floor.Verdict verdict = patch.floor().consider(transmission, now);
        Ending obstacle = obstacle(transmission, verdict, now);
        boolean proven = !transmission.deferred || sounding || now - transmission.startedNanos > SURELY_REAL_NANOS;
        if (!leg.mayTalk()) {
            end(transmission, Ending.MUTED);
        } else if (verdict == Floor.Verdict.REFUSE) {
            end(transmission, Ending.BUSY);
        } else if (obstacle == null && (proven || verdict == Floor.Verdict.PREEMPT)) {
            takeFloor(transmission, now);
        } else if (!transmission.arriving) {
            end(transmission, obstacle == null ? Ending.BUSY : obstacle);
        } else if (obstacle != Ending.STRAGGLER) {
            transmission.deferred = true;
        }
    }

    /** What keeps a transmission waiting for now, if anything does. */
    private @Nullable Ending obstacle(Transmission transmission, Floor.Verdict verdict, long nowNanos) {
        if (!transmission.announced && transmission.packets == 1 && nowNanos < lastEndedNanos + STRAGGLER_NANOS) {
            return Ending.STRAGGLER;
        }
        if (isInGuardTime(transmission) && !transmission.marks.emergency) {
            boolean outlasted = transmission.lastHeardNanos - transmission.startedNanos >= guardNanos;
            if (!outlasted) {
                return Ending.GUARD_TIME;
            }
        }
        return verdict == Floor.Verdict.WAIT ? Ending.BUSY : null;
    }

    private boolean isInGuardTime(Transmission transmission) {
        long stopped = transmission.source.outlet().stoppedNanos();
        return transmission.startedNanos >= stopped && transmission.startedNanos < stopped + guardNanos;
    }

    /** Whether the transmission bears the talker ID that its participant is being sent, or just was. */
    boolean isEcho(Transmission transmission) {
        Outlet outlet = transmission.source.outlet();
        return transmission.marks.talker == outlet.lastTalker()
                && (outlet.isSending() || transmission.startedNanos < outlet.stoppedNanos() + guardNanos);
    }

    private void takeFloor(Transmission transmission, long nowNanos) {
        Transmission holder = patch.floor().holder();
        if (holder == null && !patch.admits(transmission)) {
            end(transmission, Ending.OVERLOAD);
            return;
        }
        if (holder != null) {
            holder.source.inlet().cut(holder, Ending.PREEMPTED);
        }
        transmission.state = State.ON_AIR;
        transmission.hadFloor = true;
        transmission.onAirNanos = nowNanos;
        transmission.lastSpeechPlayedNanos = nowNanos;
        playout.start(transmission, nowNanos);
        patch.started(transmission);
        if (holder != null) {
            holder.source.inlet().advance();
        }
    }

    /** Ends a transmission, on the air or waiting. It stays in the queue for as long as its frames keep coming. */
    void end(Transmission transmission, Ending why) {
        if (transmission.state == State.OVER) {
            return;
        }
        if (transmission.state == State.ON_AIR) {
            playout.stop();
        }
        transmission.state = State.OVER;
        transmission.ending = why;
        patch.ended(transmission);
        if (transmission.arriving && why != Ending.CLOSED) {
            transmission.source.outlet().refused();
        }
    }

    void endAll(Ending why) {
        for (int i = 0; i < queue.size(); i++) {
            end(queue.get(i), why);
        }
    }
}
