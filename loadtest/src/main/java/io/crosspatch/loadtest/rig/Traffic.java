package io.crosspatch.loadtest.rig;

import io.crosspatch.gateway.cli.CommandException;
import io.crosspatch.gateway.net.UdpSocket;
import io.crosspatch.gateway.time.NanoClock;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.rtp.RtpHeader;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Talkers and listeners on one thread. It wakes once a tick to read and send all that is due, which costs far less than
 * waking for each packet, and makes a packet seem up to one tick later than it was.
 */
public final class Traffic {
    /** Time to set the talkers up before the first is due. */
    private static final long LEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
    /** Longer than the gateway takes to see that a transmission is over, and to play what it holds. */
    private static final Duration TAIL = Duration.ofMillis(1500);

    private final Rig rig;
    private final long tickNanos;
    private final Scheduler scheduler = new Scheduler(NanoClock.system());
    private final List<DatagramChannel> sockets = new ArrayList<>();
    private final @Nullable Listener[] listenersByPort = new Listener[1 << Short.SIZE];
    private final ByteBuffer received = ByteBuffer.allocateDirect(UdpSocket.MAX_DATAGRAM_BYTES);
    private final ByteBuf view = Unpooled.wrappedBuffer(received);
    private final RtpHeader header = new RtpHeader();

    public Traffic(Rig rig, Duration tick) {
        this.rig = rig;
        tickNanos = tick.toNanos();
    }

    /** Puts a talker on one of the rig's routes, and a listener at its other end. */
    public Listener add(int routeIndex, Talker.Part part, Listener.Observer observer) {
        Route route = rig.routes().get(routeIndex);
        DatagramChannel socket = rig.socketOf(routeIndex);
        InetSocketAddress target = route.entrance();
        Talker talker = new Talker(part, scheduler, LEAD_NANOS, datagram -> send(socket, datagram, target));
        Listener listener = new Listener(route.to(), talker, observer);
        listenersByPort[route.outPort()] = listener;
        if (!sockets.contains(socket)) {
            sockets.add(socket);
        }
        return listener;
    }

    /** Does something this long after the traffic starts. */
    public void at(Duration time, Runnable action) {
        scheduler.newTimer(action).at(LEAD_NANOS + time.toNanos());
    }

    /** Runs until everything has been done, and the gateway has had time to fall silent. */
    public void run() throws IOException {
        while (scheduler.nextDeadlineNanos() != Scheduler.NEVER) {
            tick();
        }
        for (long end = scheduler.nanoTime() + TAIL.toNanos(); scheduler.nanoTime() < end; ) {
            tick();
        }
    }

    private void tick() throws IOException {
        LockSupport.parkNanos(tickNanos - scheduler.nanoTime() % tickNanos);
        for (DatagramChannel socket : sockets) {
            readAll(socket);
        }
        long now = scheduler.nanoTime();
        while (scheduler.runNext(now)) {
            // What falls due meanwhile waits until the sockets have been read again.
        }
    }

    private void readAll(DatagramChannel socket) throws IOException {
        while (socket.receive(received.clear()) instanceof InetSocketAddress source) {
            Listener listener = listenersByPort[source.getPort()];
            if (listener != null && header.tryWrap(view.setIndex(0, received.position()))) {
                listener.receive(header, view, scheduler.nanoTime());
            }
        }
    }

    private static void send(DatagramChannel socket, ByteBuffer datagram, InetSocketAddress target) {
        try {
            socket.send(datagram, target);
        } catch (IOException e) {
            throw CommandException.failure("cannot send on loopback: " + e.getMessage());
        }
    }
}
