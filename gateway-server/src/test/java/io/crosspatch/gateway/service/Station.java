package io.crosspatch.gateway.service;

import io.crosspatch.gateway.leg.testing.Capture;
import io.crosspatch.gateway.testing.Live;
import io.crosspatch.gateway.testing.UdpParty;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;

/** A P25 base station on one socket, for the DFSI leg whose control port is below its voice port. */
final class Station implements AutoCloseable {
    private static final String CONNECT = "0001";
    private static final String HEARTBEAT = "0101";
    private static final String DISCONNECT = "090100";
    private static final int FIRST_BLOCK_OFFSET = 13;
    private static final int VOICE_BLOCK = 0x80;

    private final UdpParty socket;
    private final int hostPort;
    private final AtomicInteger framesHeard = new AtomicInteger();
    private final Thread thread = new Thread(this::serve, "station");
    private volatile boolean closed;

    Station(int port, int hostPort) throws IOException {
        socket = new UdpParty("127.0.0.1", port);
        this.hostPort = hostPort;
        thread.start();
    }

    private void serve() {
        while (!closed) {
            try {
                answer(Capture.hex(socket.receive()));
            } catch (IOException quietOrClosed) {
                // The loop's condition tells which.
            }
        }
    }

    private void answer(String packet) throws IOException {
        if (packet.startsWith(CONNECT)) {
            socket.send(hostPort, Capture.bytes("0201%s000301%04x".formatted(packet.substring(0, 6), socket.port())));
        } else if (packet.startsWith(HEARTBEAT)) {
            socket.send(hostPort, Capture.bytes(HEARTBEAT));
        } else if (packet.startsWith("80") && Capture.number(packet, FIRST_BLOCK_OFFSET, 1) == VOICE_BLOCK) {
            framesHeard.incrementAndGet();
        }
    }

    long framesHeard() {
        return framesHeard.get();
    }

    /** Sends a captured call, all at once. */
    void talk() throws IOException {
        for (String packet : Capture.hexBetween("dfsi-station", 50011, 50012)) {
            socket.send(hostPort + 1, Capture.bytes(packet));
        }
    }

    @Override
    public void close() throws IOException {
        closed = true;
        socket.send(hostPort, Capture.bytes(DISCONNECT));
        socket.close();
        Live.await("the station has stopped", () -> !thread.isAlive());
    }
}
