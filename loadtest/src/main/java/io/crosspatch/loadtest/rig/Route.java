package io.crosspatch.loadtest.rig;

import io.crosspatch.gateway.cli.CommandException;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/** One patch of a gateway under test: speech goes in at one port, and comes out of another in a second format. */
public record Route(RtpFormat from, RtpFormat to, int inPort, int outPort) {
    /** Below Linux's ephemeral ports, which any program may be given between our look and the gateway's start. */
    private static final int FIRST_PORT = 10_000;

    private static final int PORTS = 22_768;

    /** Where all of 127/8 is loopback, the legs have an address to themselves, and take nobody's ports. */
    private static final String HOST = isFree("127.0.0.77", 0) ? "127.0.0.77" : "127.0.0.1";

    /** A patch for each pair of formats, on ports that are free now. */
    static List<Route> onFreePorts(List<Rig.Pair> pairs) {
        int start = ThreadLocalRandom.current().nextInt(PORTS);
        int[] ports = IntStream.range(0, PORTS)
                .map(i -> FIRST_PORT + (start + i) % PORTS)
                .filter(port -> isFree(HOST, port))
                .limit(2L * pairs.size())
                .toArray();
        if (ports.length < 2 * pairs.size()) {
            throw CommandException.failure(
                    "too few UDP ports are free for " + pairs.size() + " patches; ask for fewer");
        }
        return IntStream.range(0, pairs.size())
                .mapToObj(i -> new Route(
                        RtpFormat.of(pairs.get(i).from()),
                        RtpFormat.of(pairs.get(i).to()),
                        ports[2 * i],
                        ports[2 * i + 1]))
                .toList();
    }

    private static boolean isFree(String host, int port) {
        try (DatagramSocket socket = new DatagramSocket(new InetSocketAddress(host, port))) {
            return socket.isBound();
        } catch (SocketException taken) {
            return false;
        }
    }

    InetSocketAddress entrance() {
        return new InetSocketAddress(HOST, inPort);
    }

    /** This patch as an item of {@code patches:}. All but the keying and the talk time-out is left at its default. */
    String yaml(int peerPort) {
        String leg = "{name: %s, protocol: rtp, codec: '%s', keying: packets, listen: '%s:%s', peer: '127.0.0.1:%s'}";
        return "  - {name: p%s, talk-timeout: 3600s, legs: [%s, %s]}\n"
                .formatted(
                        inPort,
                        leg.formatted("in", from.format().name(), HOST, inPort, peerPort),
                        leg.formatted("out", to.format().name(), HOST, outPort, peerPort));
    }
}
