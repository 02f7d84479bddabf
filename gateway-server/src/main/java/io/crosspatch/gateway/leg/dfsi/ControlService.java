package io.crosspatch.gateway.leg.dfsi;

import static io.crosspatch.gateway.leg.dfsi.ControlMessages.ACCEPTED;
import static io.crosspatch.gateway.leg.dfsi.ControlMessages.ACKNOWLEDGEMENT;
import static io.crosspatch.gateway.leg.dfsi.ControlMessages.CONNECT;
import static io.crosspatch.gateway.leg.dfsi.ControlMessages.DISCONNECT;
import static io.crosspatch.gateway.leg.dfsi.ControlMessages.HEARTBEAT;
import static io.crosspatch.gateway.leg.dfsi.ControlMessages.MALFORMED;
import static io.crosspatch.gateway.leg.dfsi.ControlMessages.SELECT_CHANNEL;
import static io.crosspatch.gateway.leg.dfsi.ControlMessages.UNSUPPORTED;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.leg.LinkState;
import io.crosspatch.gateway.leg.RadioKeys;
import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.net.Backoff;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Keeps the host's control connection to a station: connects, exchanges heartbeats, and connects again for ever. */
final class ControlService {
    /** The voice service, as far as the connection concerns it. */
    interface Voice {
        int port();

        int ssrc();

        void connected(int stationPort);

        void disconnected();
    }

    private static final long REPEAT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final int ATTEMPTS = 3;
    private static final int NO_REQUEST = -1;
    private static final int NO_CHANNEL = -1;

    private final String station;
    private final Duration heartbeat;
    private final int channel;
    private final PacketSink sink;
    private final Voice voice;
    private final LegCounters counters;
    private final LinkState state;
    private final Backoff backoff = new Backoff();
    private final Timer connectTimer;
    private final Timer repeatTimer;
    private final Timer heartbeatTimer;
    private final Timer watchdog;

    private int request = NO_REQUEST;
    private int tag;
    private int attempts;

    ControlService(Settings settings, PatchLeg leg, PacketSink sink, Voice voice) {
        station = settings.get(DfsiKeys.PEER).toString();
        heartbeat = settings.get(DfsiKeys.HEARTBEAT);
        channel = settings.find(DfsiKeys.CHANNEL).orElse(NO_CHANNEL);
        this.sink = sink;
        this.voice = voice;
        counters = leg.counters();
        state = new LinkState(leg, Link.down("connecting"));
        Scheduler scheduler = leg.patch().scheduler();
        connectTimer = scheduler.newTimer(() -> ask(CONNECT));
        repeatTimer = scheduler.newTimer(this::repeat);
        heartbeatTimer = scheduler.newTimer(this::beat);
        watchdog = scheduler.newTimer(this::stationFellSilent);
        connectTimer.after(RadioKeys.firstTryNanos(settings.get(DfsiKeys.PEER)));
    }

    /** Takes a datagram from the station. */
    void receive(ByteBuf message) {
        int id = ControlMessages.id(message);
        switch (id) {
            case MALFORMED -> counters.drop(Drop.MALFORMED);
            case HEARTBEAT -> stationIsAlive();
            case ACKNOWLEDGEMENT -> answered(message);
            default -> {
                int result = id == DISCONNECT ? ACCEPTED : UNSUPPORTED;
                sink.send(ControlMessages.writeAcknowledgement(sink.newPacket(), message, result));
                if (id == DISCONNECT && isConnected()) {
                    tryLater(station + " disconnected");
                }
            }
        }
    }

    /** Puts off the moment at which two heartbeats have been missed, with half a period's grace. */
    void stationIsAlive() {
        if (isConnected()) {
            watchdog.after(heartbeat.toNanos() * 5 / 2);
        }
    }

    boolean isConnected() {
        return link().up();
    }

    Link link() {
        return state.get();
    }

    /** Not every station acknowledges a disconnect, so none is waited for. */
    void close() {
        if (isConnected() || request == CONNECT) {
            sendDisconnect();
        }
        stop();
    }

    private void ask(int id) {
        request = id;
        tag = nextTag();
        attempts = 0;
        repeat();
    }

    private void repeat() {
        if (attempts++ < ATTEMPTS) {
            repeatTimer.after(REPEAT_NANOS);
            sendRequest();
        } else if (request == CONNECT) {
            tryLater("no answer from " + station);
        } else {
            state.warn(station + " did not confirm channel " + channel);
        }
    }

    private void sendRequest() {
        ByteBuf message = ControlMessages.writeRequest(sink.newPacket(), request, tag);
        if (request == CONNECT) {
            int seconds = (int) heartbeat.toSeconds();
            message.writeShort(voice.port()).writeInt(voice.ssrc());
            message.writeByte(seconds).writeByte(seconds);
        } else {
            message.writeByte(channel).writeByte(channel);
        }
        sink.send(message);
    }

    private void answered(ByteBuf acknowledgement) {
        if (!ControlMessages.answers(acknowledgement, request, tag)) {
            return;
        }
        int result = ControlMessages.result(acknowledgement);
        boolean wasConnect = request == CONNECT;
        request = NO_REQUEST;
        repeatTimer.cancel();
        if (!wasConnect) {
            if (result != ACCEPTED) {
                state.warn(station + " refused channel " + channel + ": " + ControlMessages.describe(result));
            }
        } else if (result != ACCEPTED) {
            tryLater(station + " refused to connect: " + ControlMessages.describe(result));
        } else if (ControlMessages.voicePort(acknowledgement) == 0) {
            tryLater(station + " named no voice port");
        } else {
            connected(ControlMessages.voicePort(acknowledgement));
        }
    }

    private void connected(int stationPort) {
        state.up();
        backoff.reset();
        stationIsAlive();
        heartbeatTimer.after(heartbeat.toNanos());
        if (channel != NO_CHANNEL) {
            ask(SELECT_CHANNEL);
        }
        voice.connected(stationPort);
    }

    private void beat() {
        heartbeatTimer.after(heartbeat.toNanos());
        sink.send(ControlMessages.writeHeartbeat(sink.newPacket()));
    }

    /** If it can still hear us, it must let go of this connection before it will take the next. */
    private void stationFellSilent() {
        tryLater("no heartbeat from " + station);
        sendDisconnect();
    }

    private void sendDisconnect() {
        tag = nextTag();
        sink.send(ControlMessages.writeRequest(sink.newPacket(), DISCONNECT, tag));
    }

    private void tryLater(String why) {
        if (isConnected()) {
            voice.disconnected();
        }
        stop();
        state.down(why);
        connectTimer.after(backoff.nextNanos());
    }

    private void stop() {
        request = NO_REQUEST;
        connectTimer.cancel();
        repeatTimer.cancel();
        heartbeatTimer.cancel();
        watchdog.cancel();
    }

    private int nextTag() {
        return (tag + 1) & 0xFF;
    }
}
