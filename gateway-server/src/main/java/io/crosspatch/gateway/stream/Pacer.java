package io.crosspatch.gateway.stream;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Sends each datagram at its time, from a thread of its own so that reading and encoding cannot make one late. */
final class Pacer implements TimedSink, AutoCloseable {
    private static final int MAX_WAITING = 100;
    /** The encoder's head start, which it needs until it has been compiled. */
    private static final long LEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(150);

    private final DatagramChannel channel;
    private final ScheduledThreadPoolExecutor sender = new ScheduledThreadPoolExecutor(1);
    private final Semaphore room = new Semaphore(MAX_WAITING);
    private final Queue<byte[]> waiting = new ConcurrentLinkedQueue<>();
    private boolean started;
    private long originNanos;
    private volatile boolean refused;
    private volatile @Nullable IOException failure;

    Pacer(@Nullable InetSocketAddress source, InetSocketAddress target) throws IOException {
        channel = DatagramChannel.open();
        try {
            channel.bind(source).connect(target);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The task keeps its own failure.
    public void accept(long dueNanos, byte[] datagram) {
        awaitRoomFor(1);
        if (!started) {
            started = true;
            originNanos = System.nanoTime() + LEAD_NANOS;
        }
        // One task sends the oldest datagram: tasks that are due together may run in either order.
        waiting.add(datagram);
        sender.schedule(this::sendOldest, originNanos + dueNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    /** Waits until everything has been sent. */
    void drain() {
        awaitRoomFor(MAX_WAITING);
        room.release(MAX_WAITING);
    }

    /** Whether the far host has said that nothing listens on the port. */
    boolean wasRefused() {
        return refused;
    }

    private void awaitRoomFor(int datagrams) {
        try {
            room.acquire(datagrams);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
        IOException failed = failure;
        if (failed != null) {
            throw new UncheckedIOException(failed);
        }
    }

    private void sendOldest() {
        try {
            send(waiting.remove());
        } catch (IOException e) {
            failure = e;
        } finally {
            room.release();
        }
    }

    private void send(byte[] datagram) throws IOException {
        while (true) {
            try {
                channel.write(ByteBuffer.wrap(datagram));
                return;
            } catch (PortUnreachableException aboutAnEarlierDatagram) {
                refused = true;
            }
        }
    }

    @Override
    public void close() throws IOException {
        sender.shutdownNow();
        channel.close();
    }
}
