package io.crosspatch.loadtest.rig;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.cli.Values;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.gateway.net.HostPort;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A gateway on loopback, and our sockets at the far ends of its legs. */
public final class Rig implements AutoCloseable {
    /** What a patch converts. */
    public record Pair(Format from, Format to) {
        public Pair {
            for (Format format : List.of(from, to)) {
                Values.require(
                        RtpFormat.carried().contains(format),
                        format.name() + " is a format of files alone; give one that RTP carries");
            }
        }
    }

    /** Few enough that a packet from each of them, several times over, fits a socket's default buffer. */
    private static final int ROUTES_PER_SOCKET = 50;

    private final List<Route> routes;
    private final List<DatagramChannel> sockets = new ArrayList<>();
    private final GatewayProcess gateway;

    /** Starts a gateway with a patch for each pair; with no number of threads, it has its default. */
    public Rig(List<Pair> pairs, @Nullable Integer mediaThreads) throws IOException {
        routes = Route.onFreePorts(pairs);
        StringBuilder yaml = new StringBuilder(mediaThreads == null ? "" : "media-threads: " + mediaThreads + "\n")
                .append("patches:\n");
        for (int i = 0; i < routes.size(); i++) {
            if (i % ROUTES_PER_SOCKET == 0) {
                DatagramChannel socket =
                        DatagramChannel.open(StandardProtocolFamily.INET).bind(loopback(0));
                socket.setOption(StandardSocketOptions.SO_RCVBUF, 1 << 20).configureBlocking(false);
                sockets.add(socket);
            }
            yaml.append(routes.get(i).yaml(socketOf(i).socket().getLocalPort()));
        }
        gateway = new GatewayProcess(yaml.toString());
    }

    static InetSocketAddress loopback(int port) {
        return HostPort.parse("127.0.0.1:" + port).literal().orElseThrow();
    }

    public GatewayProcess gateway() {
        return gateway;
    }

    public List<Route> routes() {
        return routes;
    }

    DatagramChannel socketOf(int route) {
        return sockets.get(route / ROUTES_PER_SOCKET);
    }

    @Override
    public void close() throws IOException {
        gateway.close();
        for (DatagramChannel socket : sockets) {
            socket.close();
        }
    }
}
