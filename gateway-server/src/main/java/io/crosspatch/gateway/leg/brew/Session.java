package io.crosspatch.gateway.leg.brew;

import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.Participant;
import io.crosspatch.gateway.patch.PatchLeg;
import io.netty.buffer.ByteBuf;
import java.util.random.RandomGenerator;

/** The messages of one connection, in either role: it is one participant of the patch, on one talkgroup. */
abstract sealed class Session permits CoreSession, StationSession {
    final int talkgroup;
    final PacketSink sink;
    final LegCounters counters;
    final Participant participant;

    private final BrewReader reader;
    private final byte[] rejectedId = new byte[Messages.CALL_ID_BYTES];

    Session(int talkgroup, PatchLeg leg, RandomGenerator random, PacketSink sink) {
        this.talkgroup = talkgroup;
        this.sink = sink;
        counters = leg.counters();
        participant = leg.join(new BrewEndpoint(talkgroup, random, sink));
        reader = new BrewReader(talkgroup, participant.input(), counters);
    }

    /** Reads a message without consuming it. */
    final void receive(ByteBuf message) {
        int kind = Messages.kind(message);
        switch (kind) {
            case Messages.SPEECH -> reader.readSpeech(message);
            case Messages.GROUP_START -> reader.readStart(message);
            case Messages.GROUP_END -> reader.readEnd(message);
            case Messages.INDIVIDUAL_SETUP -> reject(message);
            case Messages.MALFORMED -> counters.drop(Drop.MALFORMED);
            default -> receiveOther(kind, message);
        }
    }

    /** Takes what only one role reads. Peers add kinds of their own, which are no fault. */
    abstract void receiveOther(int kind, ByteBuf message);

    /** Ends both directions, and says goodbye if the connection can still take it. */
    void close() {
        participant.leave();
    }

    /** Otherwise the caller's radio would ring until it gave up. */
    private void reject(ByteBuf setup) {
        Messages.readCallId(setup, rejectedId);
        sink.send(Messages.writeRelease(sink.newPacket(), Messages.INDIVIDUAL_REJECT, rejectedId));
    }
}
