package io.crosspatch.gateway.patch;

import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import io.crosspatch.rtp.RtpClock;
import java.util.concurrent.TimeUnit;

/** Queues what one participant is to hear, and hands it to the endpoint in evenly spaced, whole packets. */
final class Outlet {
    /** A P25 talker is named once in 360 ms. */
    private static final long TALKER_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(400);
    /** Padding makes a transmission longer, so a quick run of short ones can pile up; beyond this they are dropped. */
    private static final long MAX_BACKLOG_NANOS = TimeUnit.MILLISECONDS.toNanos(600);
    /** Room for a packet's frames, and for the encoder's tail, which comes all at once. */
    private static final long HEADROOM_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

    private static final int MAX_RUNS = 8;

    /** One transmission on its way out. */
    private static final class Run {
        final Marks marks = new Marks();
        boolean fromOwnLeg;
        boolean started;
        boolean marksChanged;
        boolean complete;
        long startDueNanos;
        long firstPacketWaitNanos;
        /** The next packet leaves no sooner than this. */
        long notBeforeNanos;

        int queuedFrames;
        long sentFrames;
        long speechFrames;
    }

    private static final class Queued {
        final Frame frame;
        long readyNanos;

        Queued(Frame frame) {
            this.frame = frame;
        }
    }

    private final PatchLeg leg;
    private final Endpoint endpoint;
    private final Scheduler scheduler;
    private final Timer timer;
    private final long holdBackNanos;
    private final long frameNanos;
    private final Ring<Run> runs = new Ring<>(MAX_RUNS, Run::new);
    private final Ring<Queued> queue;
    private final Frame[] packet;

    private int lastTalker;
    private long stoppedNanos = Long.MIN_VALUE;

    Outlet(PatchLeg leg, Endpoint endpoint) {
        this.leg = leg;
        this.endpoint = endpoint;
        scheduler = leg.patch().scheduler();
        timer = scheduler.newTimer(this::sendWhatIsDue);
        holdBackNanos = leg.rules().turn().holdBack().toNanos();
        frameNanos = RtpClock.nanos(endpoint.codec().frameSamples());
        long queueNanos = 2 * holdBackNanos + MAX_BACKLOG_NANOS + TALKER_WAIT_NANOS + HEADROOM_NANOS;
        queue = new Ring<>((int) (queueNanos / frameNanos), () -> new Queued(new Frame(endpoint.codec())));
        packet = Frame.array(endpoint.codec(), endpoint.framesPerPacket());
    }

    void begin(Transmission transmission) {
        if (runs.isFull() || queue.size() * frameNanos > holdBackNanos + MAX_BACKLOG_NANOS) {
            leg.counters().drop(Drop.OVERFLOW, queue.size());
            discardQueued();
        }
        Run run = runs.add();
        run.fromOwnLeg = transmission.leg() == leg;
        run.started = false;
        run.complete = false;
        run.queuedFrames = 0;
        run.sentFrames = 0;
        run.speechFrames = 0;
        run.firstPacketWaitNanos = firstPacketWait(transmission.source.inlet().stepNanos());
        boolean awaitsTalker =
                endpoint.needsTalkerAtStart() && transmission.source.endpoint().namesTalkerLate();
        run.startDueNanos = scheduler.nanoTime() + (awaitsTalker ? TALKER_WAIT_NANOS : 0);
        update(transmission.marks);
    }

    /**
     * Speech comes in the talker's steps and leaves in our packets. Where the two differ, a later packet may be
     * complete later in its period than the first is, and the first must wait by as much to keep the pace even.
     */
    private long firstPacketWait(long stepNanos) {
        long packetNanos = packet.length * frameNanos;
        long worst = 0;
        for (long start = 0; start == 0 || start % stepNanos != 0; start += packetNanos) {
            worst = Math.max(worst, (start + packetNanos - 1) / stepNanos * stepNanos - start);
        }
        return worst - (packetNanos - 1) / stepNanos * stepNanos;
    }

    void update(Marks marks) {
        Run run = runs.last();
        run.marks.copyFrom(marks);
        // The clients of one leg are on one network, and know each other by their own IDs.
        if (!run.fromOwnLeg || marks.talker == Marks.UNKNOWN) {
            run.marks.talker = leg.ids().idFor(marks.talker, endpoint.maxTalkerId());
        }
        run.marksChanged = run.started;
        if (marks.talker != Marks.UNKNOWN) {
            run.startDueNanos = 0;
        }
        lastTalker = run.marks.talker;
        wake();
    }

    void offer(Frame frame, long readyNanos) {
        if (queue.isFull()) {
            leg.counters().drop(Drop.OVERFLOW);
            return;
        }
        Queued queued = queue.add();
        queued.frame.copyFrom(frame);
        queued.readyNanos = readyNanos;
        if (frame.isBad() && !endpoint.marksBadFrames()) {
            queued.frame.setGood(frame.length());
        }
        Run run = runs.last();
        run.speechFrames++;
        if (++run.queuedFrames == packet.length) {
            wake();
        }
    }

    void finish() {
        runs.last().complete = true;
        wake();
    }

    /** Drops all that is queued, and ends at once what was started. */
    void abandon() {
        discardQueued();
        timer.cancel();
        if (!runs.isEmpty()) {
            endRun();
        }
    }

    private void discardQueued() {
        queue.truncate(0);
        runs.truncate(!runs.isEmpty() && runs.first().started ? 1 : 0);
        if (!runs.isEmpty()) {
            Run run = runs.first();
            run.speechFrames -= run.queuedFrames;
            run.queuedFrames = 0;
            run.complete = true;
        }
    }

    /** Endpoints are called from the timer alone, so never from inside their own receive path. */
    private void wake() {
        timer.at(0);
    }

    private void sendWhatIsDue() {
        long now = scheduler.nanoTime();
        while (!runs.isEmpty()) {
            Run run = runs.first();
            long due = nextDueNanos(run);
            if (due > now) {
                if (due != Scheduler.NEVER) {
                    timer.at(due);
                }
                return;
            }
            try {
                step(run, due, now);
            } catch (RuntimeException fault) {
                fault(fault);
            }
        }
    }

    private long nextDueNanos(Run run) {
        if (!run.started) {
            return run.complete ? 0 : run.startDueNanos;
        }
        if (run.marksChanged || isSent(run)) {
            return 0;
        }
        if (run.queuedFrames < packet.length) {
            return run.complete ? run.notBeforeNanos : Scheduler.NEVER;
        }
        long ready = queue.get(packet.length - 1).readyNanos + (run.sentFrames == 0 ? run.firstPacketWaitNanos : 0);
        return Math.max(ready, run.notBeforeNanos);
    }

    /** Each case changes the run before it calls the endpoint, so one that throws is not called again and again. */
    private void step(Run run, long dueNanos, long nowNanos) {
        if (!run.started) {
            run.started = true;
            run.notBeforeNanos = nowNanos + holdBackNanos;
            endpoint.start(run.marks);
        } else if (run.marksChanged) {
            run.marksChanged = false;
            endpoint.update(run.marks);
        } else if (isSent(run)) {
            endRun();
        } else {
            run.notBeforeNanos = dueNanos + packet.length * frameNanos;
            fillPacket(run);
            leg.patch().observers().sent(nowNanos - dueNanos);
            endpoint.send(packet);
        }
    }

    private boolean isSent(Run run) {
        return run.complete && run.queuedFrames == 0 && run.sentFrames >= endpoint.paddedFrames(run.speechFrames);
    }

    private void fillPacket(Run run) {
        for (Frame frame : packet) {
            if (run.queuedFrames > 0) {
                run.queuedFrames--;
                frame.copyFrom(queue.first().frame);
                queue.removeFirst();
            } else {
                endpoint.codec().writeSilence(frame);
            }
        }
        run.sentFrames += packet.length;
        leg.counters().add(Count.FRAMES_SENT, packet.length);
    }

    private void endRun() {
        runs.removeFirst();
        stoppedNanos = scheduler.nanoTime();
        try {
            endpoint.end();
        } catch (RuntimeException fault) {
            fault(fault);
        }
    }

    void sendDigit(char digit) {
        try {
            endpoint.sendDigit(digit);
        } catch (RuntimeException fault) {
            fault(fault);
        }
    }

    void refused() {
        try {
            endpoint.refused();
        } catch (RuntimeException fault) {
            fault(fault);
        }
    }

    void fault(RuntimeException fault) {
        leg.counters().fault(fault);
    }

    boolean isSending() {
        return !runs.isEmpty();
    }

    /** When the last transmission to this participant ended. */
    long stoppedNanos() {
        return stoppedNanos;
    }

    /** The talker ID that was sent last. */
    int lastTalker() {
        return lastTalker;
    }
}
