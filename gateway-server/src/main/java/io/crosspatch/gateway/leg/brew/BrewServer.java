package io.crosspatch.gateway.leg.brew;

import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.leg.Link;
import io.crosspatch.gateway.leg.LinkState;
import io.crosspatch.gateway.leg.RadioKeys;
import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.net.Network;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.time.Timer;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpServerCodec;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** The server without its listening socket. Each station is a participant of the patch, so they hear each other. */
@SuppressWarnings("FutureReturnValueIgnored") // A failure to close leaves nothing to do.
final class BrewServer {
    static final int MAX_LOGGING_IN = 64;
    static final int MAX_LOGGING_IN_PER_HOST = 16;

    private static final long LOGIN_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Settings settings;
    private final PatchLeg leg;
    private final Logins logins;
    private final LinkState state;
    private final List<Visitor> visitors = new ArrayList<>();
    private final Map<Channel, Connection> stations = new HashMap<>();
    private boolean closed;

    BrewServer(Settings settings, PatchLeg leg) {
        this.settings = settings;
        this.leg = leg;
        logins = new Logins(BrewKeys.passwords(settings), leg.patch().scheduler());
        state = new LinkState(leg, Link.serving(0));
    }

    /** Takes a new connection from anyone. */
    void accept(Channel channel, InetSocketAddress source) {
        List<Network> allowed = settings.get(BrewKeys.ALLOW);
        if (closed || (!allowed.isEmpty() && !Network.anyContains(allowed, source.getAddress()))) {
            leg.counters().drop(Drop.STRANGER);
            channel.close();
        } else if (visitors.size() >= MAX_LOGGING_IN || visitorsFrom(source.getAddress()) >= MAX_LOGGING_IN_PER_HOST) {
            leg.counters().drop(Drop.OVERFLOW);
            channel.close();
        } else {
            receive(new Visitor(channel, source));
        }
    }

    private long visitorsFrom(InetAddress host) {
        return visitors.stream()
                .filter(visitor -> visitor.source.getAddress().equals(host))
                .count();
    }

    private void receive(Visitor visitor) {
        Channel channel = visitor.channel;
        visitors.add(visitor);
        visitor.deadline.after(LOGIN_NANOS);
        channel.closeFuture().addListener(done -> visitor.leave());
        Channels.limit(channel);
        settings.find(BrewKeys.SERVER_TLS).ifPresent(tls -> tls.serve(channel));
        channel.pipeline()
                .addLast(
                        new HttpServerCodec(),
                        new RequestAggregator(),
                        new Reception(settings.get(BrewKeys.PATH), visitor.source.getAddress(), logins, visitor));
    }

    Link link() {
        return state.get();
    }

    void close() {
        closed = true;
        List.copyOf(visitors).forEach(visitor -> visitor.channel.close());
        stations.values().forEach(Connection::close);
        stations.clear();
    }

    /** A connection that has not become a station's yet. */
    private final class Visitor implements Reception.Desk {
        final Channel channel;
        final InetSocketAddress source;
        final Timer deadline;

        Visitor(Channel channel, InetSocketAddress source) {
            this.channel = channel;
            this.source = source;
            deadline = leg.patch().scheduler().newTimer(channel::close);
        }

        void leave() {
            deadline.cancel();
            visitors.remove(this);
        }

        @Override
        public boolean isFull() {
            return stations.size() >= settings.get(RadioKeys.MAX_CLIENTS);
        }

        @Override
        public void turnedAway(Drop why) {
            leg.counters().drop(why);
        }

        @Override
        public void loginFailed() {
            state.warn("wrong user or password from " + HostPort.of(source).host());
        }

        @Override
        public void admitted(String user) {
            leave();
            String name = (user.isEmpty() ? "station" : "user " + user) + " at " + HostPort.of(source);
            int talkgroup = settings.get(BrewKeys.TALKGROUP);
            Connection connection = new Connection(
                    channel,
                    Connection.Role.SERVER,
                    leg,
                    sink -> new StationSession(talkgroup, leg, ThreadLocalRandom.current(), sink),
                    why -> {
                        stations.remove(channel);
                        state.serving(stations.size(), name + " left: " + why);
                    });
            stations.put(channel, connection);
            state.serving(stations.size(), name + " connected");
        }
    }
}
