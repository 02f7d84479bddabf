package io.crosspatch.gateway.leg.mmdvm;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.leg.LinkState;
import io.crosspatch.gateway.leg.RadioKeys;
import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.net.Gate;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.Participant;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** A reflector that gateways link to. Each is a participant of the patch, so they hear each other, one at a time. */
final class Reflector {
    private static final long FORGET_NANOS = TimeUnit.SECONDS.toNanos(120);

    private final PatchLeg leg;
    private final Function<InetSocketAddress, PacketSink> sinks;
    private final Scheduler scheduler;
    private final Gate gate;
    private final int talkgroup;
    private final int maxClients;
    private final LinkState state;
    private final Map<InetSocketAddress, Client> clients = new HashMap<>();

    Reflector(Settings settings, PatchLeg leg, Function<InetSocketAddress, PacketSink> sinks) {
        this.leg = leg;
        this.sinks = sinks;
        scheduler = leg.patch().scheduler();
        gate = new Gate(null, settings.get(MmdvmKeys.ALLOW));
        talkgroup = MmdvmKeys.talkgroup(settings);
        maxClients = settings.get(RadioKeys.MAX_CLIENTS);
        state = new LinkState(leg, Link.serving(0));
    }

    /** Takes a datagram from anyone. */
    void receive(ByteBuf datagram, InetSocketAddress source) {
        Client client = clients.get(source);
        boolean isPoll = Records.isLinking(datagram, Records.POLL);
        if (client != null) {
            client.receive(datagram);
        } else if (!gate.admits(source.getAddress())) {
            leg.counters().drop(Drop.STRANGER);
        } else if (isPoll && clients.size() < maxClients) {
            admit(source, datagram);
        } else if (!Records.isLinking(datagram, Records.UNLINK)) {
            // Unlinks come in threes, and the later ones are no sign of trouble.
            leg.counters().drop(isPoll ? Drop.OVERFLOW : Drop.STRANGER);
        }
    }

    private void admit(InetSocketAddress source, ByteBuf poll) {
        Client client = new Client(source, Records.callsign(poll));
        clients.put(source, client);
        state.serving(clients.size(), client.name + " linked");
        client.receive(poll);
    }

    Link link() {
        return state.get();
    }

    void close() {
        List.copyOf(clients.values()).forEach(client -> client.remove("was unlinked"));
    }

    private final class Client {
        private final InetSocketAddress address;
        private final String name;
        private final PacketSink sink;
        private final Participant participant;
        private final MmdvmReader reader;
        private final Timer expiry = scheduler.newTimer(() -> remove("timed out"));

        Client(InetSocketAddress address, String callsign) {
            this.address = address;
            name = "'" + callsign + "' at " + HostPort.of(address);
            sink = sinks.apply(address);
            participant = leg.join(new MmdvmEndpoint(talkgroup, sink));
            reader = new MmdvmReader(participant.input(), leg.counters());
        }

        void receive(ByteBuf datagram) {
            if (!reader.read(datagram, scheduler.nanoTime())) {
                return;
            }
            expiry.after(FORGET_NANOS);
            if (Records.type(datagram) == Records.POLL) {
                sink.send(datagram);
            } else if (Records.type(datagram) == Records.UNLINK) {
                remove("unlinked");
            }
        }

        void remove(String how) {
            expiry.cancel();
            participant.leave();
            clients.remove(address);
            state.serving(clients.size(), name + " " + how);
        }
    }
}
