package io.crosspatch.gateway.leg.brew;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.PatchLeg;
import io.netty.buffer.ByteBuf;
import java.time.InstantSource;
import java.util.random.RandomGenerator;

/** Our session with a core, which sends a talkgroup only to clients with a subscriber that is affiliated to it. */
final class CoreSession extends Session {
    private final int issi;
    private final InstantSource clock;

    /** Registers and affiliates. */
    CoreSession(Settings settings, PatchLeg leg, RandomGenerator random, InstantSource clock, PacketSink sink) {
        super(settings.get(BrewKeys.TALKGROUP), leg, random, sink);
        issi = settings.get(BrewKeys.ISSI);
        this.clock = clock;
        sink.send(subscriber(Messages.REGISTER));
        sink.send(subscriber(Messages.AFFILIATE).writeIntLE(talkgroup));
    }

    @Override
    void receiveOther(int kind, ByteBuf message) {
        if (kind == Messages.RESTRICTED) {
            counters.drop(Drop.SEND_FAILED);
        }
    }

    @Override
    void close() {
        super.close();
        sink.send(subscriber(Messages.DEAFFILIATE).writeIntLE(talkgroup));
        sink.send(subscriber(Messages.DEREGISTER));
    }

    private ByteBuf subscriber(int kind) {
        return Messages.writeSubscriber(sink.newPacket(), kind, issi, clock.instant());
    }
}
