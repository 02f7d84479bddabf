package io.crosspatch.gateway.leg.sip.media;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The ports for audio, in pairs: an even one for RTP and the next for RTCP. Any thread may use it. */
public final class PortPool {
    private final InetAddress host;
    /** The pair that has rested longest is next, so that a new call does not get the stragglers of an old one. */
    private final Queue<Integer> free = new ConcurrentLinkedQueue<>();

    public PortPool(InetAddress host, PortRange range) {
        this.host = host;
        List<Integer> ports = new ArrayList<>(range.evenPorts().boxed().toList());
        Collections.shuffle(ports);
        free.addAll(ports);
    }

    int take() throws IOException {
        Integer port = free.poll();
        if (port == null) {
            throw new IOException("all of sip.rtp-ports are in use");
        }
        return port;
    }

    void giveBack(int port) {
        free.add(port);
    }

    InetSocketAddress address(int port) {
        return new InetSocketAddress(host, port);
    }
}
