package io.crosspatch.gateway.leg.dfsi;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.Participant;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.rtp.RtpSource;
import io.netty.buffer.ByteBuf;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;

/** A DFSI leg without its sockets: the control connection, and voice both ways while that is up. */
final class Host implements ControlService.Voice {
    /** The two ways to the station, and the port on which we take its voice. */
    record Wiring(PacketSink control, PacketSink voice, int voicePort) {}

    /** Some stations add a start to every packet, whether or not it has been acknowledged. */
    private static final long ACKNOWLEDGE_AGAIN_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final int voicePort;
    private final LegCounters counters;
    private final Scheduler scheduler;
    private final RtpSource source;
    private final DfsiEndpoint endpoint;
    private final Participant participant;
    private final DfsiReader reader;
    private final ControlService control;

    private int stationVoicePort;
    private long nextAcknowledgementNanos;

    Host(Settings settings, PatchLeg leg, RandomGenerator random, Wiring wiring) {
        voicePort = wiring.voicePort();
        counters = leg.counters();
        scheduler = leg.patch().scheduler();
        source = new RtpSource(random, scheduler.nanoTime());
        endpoint = new DfsiEndpoint(settings, source, scheduler, wiring.voice());
        participant = leg.join(endpoint);
        participant.setListening(false);
        reader = new DfsiReader(participant.input(), counters);
        control = new ControlService(settings, leg, wiring.control(), this);
    }

    void receiveControl(ByteBuf datagram) {
        control.receive(datagram);
    }

    void receiveVoice(ByteBuf datagram) {
        long now = scheduler.nanoTime();
        if (!control.isConnected()) {
            counters.drop(Drop.STRANGER);
        } else if (reader.read(datagram, now)) {
            control.stationIsAlive();
            if (reader.hadAcknowledgement()) {
                endpoint.startAcknowledged();
            }
            if (reader.hadStart() && now >= nextAcknowledgementNanos) {
                nextAcknowledgementNanos = now + ACKNOWLEDGE_AGAIN_NANOS;
                endpoint.acknowledgeStart();
            }
        }
    }

    /** The port that the station last named for its voice, or 0. */
    int stationVoicePort() {
        return stationVoicePort;
    }

    Link link() {
        return control.link();
    }

    void close() {
        participant.leave();
        endpoint.stopRepeating();
        control.close();
    }

    @Override
    public int port() {
        return voicePort;
    }

    @Override
    public int ssrc() {
        return source.ssrc();
    }

    @Override
    public void connected(int stationPort) {
        stationVoicePort = stationPort;
        participant.setListening(true);
    }

    @Override
    public void disconnected() {
        reader.endCall();
        participant.setListening(false);
    }
}
