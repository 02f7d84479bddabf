package io.crosspatch.gateway.leg.mmdvm;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.leg.LinkState;
import io.crosspatch.gateway.leg.RadioKeys;
import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.net.Backoff;
import io.crosspatch.gateway.patch.Participant;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import io.netty.buffer.ByteBuf;
import java.util.concurrent.TimeUnit;

/** Keeps a link to a reflector as P25Gateway does. It polls by the clock alone, never in reply. */
final class ReflectorClient {
    private static final long POLL_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final int MAX_UNANSWERED_POLLS = 3;
    /** Nothing is acknowledged, so the first poll and the unlink are repeated. */
    private static final int COPIES = 3;

    private final String callsign;
    private final boolean expectsAnswers;
    private final String noAnswer;
    private final PacketSink sink;
    private final Scheduler scheduler;
    private final Timer timer;
    private final Backoff backoff = new Backoff();
    private final LinkState state;
    private final Participant participant;
    private final MmdvmReader reader;

    private int unansweredPolls;

    ReflectorClient(Settings settings, PatchLeg leg, PacketSink sink) {
        this.sink = sink;
        callsign = settings.get(MmdvmKeys.CALLSIGN);
        expectsAnswers = !settings.get(MmdvmKeys.HOTSPOT);
        noAnswer = "no answer from " + settings.get(MmdvmKeys.PEER);
        scheduler = leg.patch().scheduler();
        state = new LinkState(leg, expectsAnswers ? Link.down("linking") : Link.UP);
        // Speech is sent whatever the state: when only the echoes are lost, the reflector still takes it.
        participant = leg.join(new MmdvmEndpoint(MmdvmKeys.talkgroup(settings), sink));
        reader = new MmdvmReader(participant.input(), leg.counters());
        timer = scheduler.newTimer(this::poll);
        timer.after(RadioKeys.firstTryNanos(settings.get(MmdvmKeys.PEER)));
    }

    private void poll() {
        if (expectsAnswers && unansweredPolls++ == MAX_UNANSWERED_POLLS) {
            state.down(noAnswer);
        }
        boolean linked = link().up();
        timer.after(linked ? POLL_NANOS : backoff.nextNanos());
        send(Records.POLL, linked ? 1 : COPIES);
    }

    /** Takes a datagram from the reflector. */
    void receive(ByteBuf datagram) {
        if (reader.read(datagram, scheduler.nanoTime())) {
            unansweredPolls = 0;
            if (!link().up()) {
                state.up();
                backoff.reset();
                timer.after(POLL_NANOS);
            }
        }
    }

    Link link() {
        return state.get();
    }

    void close() {
        timer.cancel();
        participant.leave();
        send(Records.UNLINK, COPIES);
    }

    private void send(int type, int copies) {
        for (int i = 0; i < copies; i++) {
            sink.send(Records.writeLinking(sink.newPacket(), type, callsign));
        }
    }
}
