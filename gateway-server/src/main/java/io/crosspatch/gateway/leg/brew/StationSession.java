package io.crosspatch.gateway.leg.brew;

import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.PatchLeg;
import io.netty.buffer.ByteBuf;
import java.util.HashSet;
import java.util.Set;
import java.util.random.RandomGenerator;

/** A base station's session with us. It hears the patch while one of its radios is affiliated to the talkgroup. */
final class StationSession extends Session {
    static final int MAX_AFFILIATED = 4096;

    private final Set<Integer> affiliated = new HashSet<>();

    StationSession(int talkgroup, PatchLeg leg, RandomGenerator random, PacketSink sink) {
        super(talkgroup, leg, random, sink);
        participant.setListening(false);
    }

    @Override
    void receiveOther(int kind, ByteBuf message) {
        boolean wasListening = !affiliated.isEmpty();
        if (kind == Messages.AFFILIATE && Messages.lists(message, talkgroup)) {
            affiliate(Messages.subscriber(message));
        } else if (kind == Messages.DEREGISTER
                || (kind == Messages.DEAFFILIATE && Messages.lists(message, talkgroup))) {
            affiliated.remove(Messages.subscriber(message));
        }
        if (wasListening == affiliated.isEmpty()) {
            participant.setListening(!wasListening);
        }
    }

    private void affiliate(int issi) {
        if (affiliated.size() < MAX_AFFILIATED) {
            affiliated.add(issi);
        } else {
            counters.drop(Drop.OVERFLOW);
        }
    }
}
