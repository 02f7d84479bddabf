package io.crosspatch.gateway.net;

import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.time.NanoClock;
import io.netty.buffer.ByteBuf;
import io.netty.channel.IoRegistration;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A UDP socket on a media loop, used from that loop alone. It allocates nothing while its peer stays the same, counts
 * packets and failures for its leg, and contains whatever its receiver throws.
 */
public final class UdpSocket implements AutoCloseable {
    /** A longer datagram is dropped as malformed. */
    public static final int MAX_DATAGRAM_BYTES = 2048;

    /** A flooded socket must give the loop's other sockets and timers their turn. */
    private static final long MAX_TURN_NANOS = TimeUnit.MICROSECONDS.toNanos(500);

    /** A socket that is readable again within this time is read until it is empty. */
    private static final long BUSY_NANOS = TimeUnit.MILLISECONDS.toNanos(15);

    @FunctionalInterface
    public interface Receiver {
        /** The datagram is lent, in a heap buffer that starts at index 0. It may be empty, and from anyone. */
        void receive(ByteBuf datagram, InetSocketAddress source);
    }

    private final DatagramBuffers buffers;
    private final NanoClock clock;
    private final LegCounters counters;
    private final Receiver receiver;
    private final DatagramChannel channel;
    private final InetSocketAddress localAddress;
    private final IoRegistration registration;
    private long busyUntilNanos;

    /** Binds the socket; the receiver is first called on a later turn of the loop. */
    public UdpSocket(MediaLoop loop, UdpOptions options, LegCounters counters, Receiver receiver) throws IOException {
        buffers = loop.buffers();
        clock = loop.scheduler();
        this.counters = counters;
        this.receiver = receiver;
        channel = options.open();
        localAddress = (InetSocketAddress) channel.getLocalAddress();
        registration = loop.eventLoop()
                .register(loop.transport().handle(channel, this::readAll))
                .syncUninterruptibly()
                .getNow();
        registration.submit(loop.transport().readInterest());
    }

    private void readAll() {
        ByteBuffer kernel = buffers.kernel;
        long now = clock.nanoTime();
        // Speech comes a packet at a time, and asking for a second costs as much as the first. If there is one after
        // all, the loop calls again on its next turn.
        long turnEnds = now < busyUntilNanos ? now + MAX_TURN_NANOS : now;
        busyUntilNanos = now + BUSY_NANOS;
        do {
            try {
                InetSocketAddress source = (InetSocketAddress) channel.receive(kernel.clear());
                if (source == null) {
                    return;
                }
                counters.count(Count.PACKETS_RECEIVED);
                int length = kernel.position();
                if (length > MAX_DATAGRAM_BYTES) {
                    counters.drop(Drop.MALFORMED);
                } else {
                    kernel.get(0, buffers.received.array(), 0, length);
                    receiver.receive(buffers.received.setIndex(0, length), source);
                }
            } catch (IOException | RuntimeException fault) {
                counters.fault(fault);
            }
        } while (channel.isOpen() && clock.nanoTime() < turnEnds);
    }

    /** An empty buffer in which to write a datagram, to be sent before anything else on the loop asks for it. */
    public ByteBuf newDatagram() {
        return buffers.toSend.clear();
    }

    /** Sends a heap buffer without consuming it. A target that is not known counts as a failure to send. */
    public void send(ByteBuf datagram, @Nullable InetSocketAddress target) {
        if (target != null && trySend(datagram, target)) {
            counters.count(Count.PACKETS_SENT);
        } else {
            counters.drop(Drop.SEND_FAILED);
        }
    }

    private boolean trySend(ByteBuf datagram, InetSocketAddress target) {
        ByteBuffer kernel = buffers.kernel.clear();
        kernel.put(datagram.array(), datagram.arrayOffset() + datagram.readerIndex(), datagram.readableBytes());
        try {
            return channel.send(kernel.flip(), target) == datagram.readableBytes();
        } catch (IOException | IllegalArgumentException unreachable) {
            return false;
        }
    }

    public InetSocketAddress localAddress() {
        return localAddress;
    }

    @Override
    public void close() {
        registration.cancel();
        try {
            channel.close();
        } catch (IOException fault) {
            counters.fault(fault);
        }
    }
}
