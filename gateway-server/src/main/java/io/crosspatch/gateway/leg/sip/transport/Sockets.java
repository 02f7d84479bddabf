package io.crosspatch.gateway.leg.sip.transport;

import io.crosspatch.gateway.net.HostPort;
import io.crosspatch.gateway.net.MediaLoop;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The real {@link Wire}. The SIP library's own sockets would block, and have no limits. */
@SuppressWarnings("FutureReturnValueIgnored") // Whatever fails on a channel closes it, and that is reported.
public final class Sockets implements Wire {
    private static final int MAX_CONNECTIONS = 1024;
    /** Hosts that are not known cannot take the room of those that are. */
    private static final int MAX_FROM_STRANGERS = MAX_CONNECTIONS / 2;

    private static final int MAX_FROM_ONE_STRANGER = 16;
    /** Bounds the memory that peers which do not read can take together. */
    private static final int MAX_BEHIND = 64;

    private static final int CONNECT_MILLIS = 10_000;

    /** Who takes what comes in. */
    public interface Owner extends Receiver {
        /** Whether the configuration names this host. */
        boolean knows(InetAddress host);

        /** Whether this host is within its rate, counting one more message or connection. */
        boolean admits(InetAddress host);

        void discarded(Discard why);
    }

    private final MediaLoop loop;

    @SuppressWarnings("NullAway.Init") // Set before anything listens.
    private volatile Owner owner;

    private final Listeners listeners;
    private final Map<Flow, Connection> connections = new HashMap<>();
    private final Map<String, Flow> namedServers = new HashMap<>();
    private volatile @Nullable Addresses addresses;
    private boolean listening;
    private volatile @Nullable Tls tls;

    /** The loop must be one of NIO. */
    public Sockets(MediaLoop loop) {
        this.loop = loop;
        listeners = new Listeners(loop, this::received, this::accepted);
    }

    /** The owner needs the wire, so it comes second. */
    public void serve(Owner newOwner) {
        owner = newOwner;
    }

    /** Moves to these addresses, or stays as it was. Connections are kept. Not for the SIP thread. */
    public void listen(Addresses next, @Nullable Tls nextTls) throws IOException {
        Addresses before = addresses;
        if (!listening || !next.equals(before)) {
            listeners.close();
            addresses = next;
            try {
                listeners.open(next);
            } catch (IOException e) {
                addresses = before;
                if (listening && before != null) {
                    listeners.open(before);
                }
                throw e;
            }
        }
        listening = true;
        tls = nextTls;
    }

    /** Closes all ports and connections. Not for the SIP thread. */
    public void close() {
        listening = false;
        listeners.close();
        loop.await(() -> List.copyOf(connections.values()).forEach(connection -> connection.close("stopped")));
    }

    private void received(Flow flow, byte[] message) {
        if (message.length > MAX_MESSAGE_BYTES) {
            owner.discarded(Discard.TOO_LARGE);
        } else if (!owner.admits(flow.host())) {
            owner.discarded(Discard.RATE);
            // Nobody repeats what is lost on a connection, and reading on would take the thread's time.
            Optional.ofNullable(connections.get(flow)).ifPresent(connection -> connection.close("too many messages"));
        } else {
            owner.received(flow, message);
        }
    }

    private void accepted(SipTransport transport, Channel channel) {
        Flow flow = new Flow(transport, (InetSocketAddress) channel.remoteAddress());
        boolean stranger = !owner.knows(flow.host());
        SslContext server = transport == SipTransport.TLS ? tls().server() : null;
        boolean canServe = server != null || transport != SipTransport.TLS;
        if (!canServe || !owner.admits(flow.host()) || !hasRoom() || (stranger && !hasRoomForStranger(flow.host()))) {
            owner.discarded(Discard.CONNECTION);
            channel.close();
            return;
        }
        if (server != null) {
            channel.pipeline().addLast(server.newHandler(channel.alloc()));
        }
        add(flow, channel, stranger);
    }

    /** With no {@code tls} section it is made only when needed, as that loads the JVM's authorities. */
    private Tls tls() {
        return Objects.requireNonNullElseGet(tls, () -> Tls.of(null, List.of()));
    }

    private boolean hasRoom() {
        return connections.size() < MAX_CONNECTIONS;
    }

    private boolean hasRoomForStranger(InetAddress host) {
        List<InetAddress> strangers = connections.values().stream()
                .filter(Connection::isStranger)
                .map(connection -> connection.flow().host())
                .toList();
        return strangers.size() < MAX_FROM_STRANGERS && Collections.frequency(strangers, host) < MAX_FROM_ONE_STRANGER;
    }

    private Connection add(Flow flow, Channel channel, boolean stranger) {
        Connection connection = new Connection(
                flow, channel, stranger, loop.scheduler(), message -> received(flow, message), owner::discarded);
        connections.put(flow, connection);
        connection.onClose(why -> {
            if (connections.remove(flow, connection)) {
                owner.closed(flow, why);
            }
        });
        return connection;
    }

    @Override
    public void send(Flow flow, byte[] message) {
        Connection connection = connections.get(flow);
        if (!flow.transport().isStream()) {
            listeners.sendDatagram(flow.remote(), message);
        } else if (connection != null && connection.isOpen()) {
            sendOrDrop(connection, message);
        } else if (hasRoom()) {
            connect(flow).send(message);
        } else {
            owner.discarded(Discard.CONNECTION);
        }
    }

    private void sendOrDrop(Connection connection, byte[] message) {
        if (connection.isBehind()
                && connections.values().stream().filter(Connection::isBehind).count() > MAX_BEHIND) {
            connection.drop(Discard.CONNECTION, "the peer does not read");
        } else {
            connection.send(message);
        }
    }

    private Connection connect(Flow flow) {
        Channel channel = new Bootstrap()
                .group(loop.eventLoop())
                .channel(NioSocketChannel.class)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
                .handler(new ChannelInboundHandlerAdapter())
                .register()
                .channel();
        if (flow.transport() == SipTransport.TLS) {
            SslHandler handler = tls().client()
                    .newHandler(channel.alloc(), nameOf(flow), flow.remote().getPort());
            channel.pipeline().addLast(handler);
        }
        Connection connection = add(flow, channel, false);
        InetAddress local = Objects.requireNonNull(addresses).listen().getAddress();
        connection.connect(local.isAnyLocalAddress() ? null : new InetSocketAddress(local, 0));
        return connection;
    }

    private String nameOf(Flow flow) {
        return namedServers.entrySet().stream()
                .filter(server -> server.getValue().equals(flow))
                .map(server -> HostPort.parse(server.getKey()).host())
                .findFirst()
                .orElse(HostPort.of(flow.remote()).host());
    }

    @Override
    public void expectName(Flow flow, String name) {
        if (flow.transport() == SipTransport.TLS) {
            namedServers.put(new HostPort(name, flow.remote().getPort()).toString(), flow);
        }
    }

    @Override
    public boolean isConnected(Flow flow) {
        Connection connection = connections.get(flow);
        return connection != null && connection.isOpen();
    }

    @Override
    public InetSocketAddress localAddress(Flow flow) {
        return Objects.requireNonNull(addresses).seenBy(flow);
    }
}
