package io.crosspatch.gateway.net;

import io.crosspatch.gateway.time.NanoClock;
import io.crosspatch.gateway.time.Scheduler;
import io.netty.channel.IoEventLoop;
import io.netty.channel.ManualIoEventLoop;
import io.netty.util.concurrent.FastThreadLocalThread;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One thread that runs a Netty event loop and a {@link Scheduler}, for all sockets and timers of its patches. */
public final class MediaLoop implements Executor, Effort, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MediaLoop.class);
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** Deadlines are rounded up to this, so that a busy loop wakes once for many timers. */
    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private static final long MAX_WAIT_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long MAX_TASK_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final long STALL_NANOS = TimeUnit.MILLISECONDS.toNanos(5);
    private static final long STUCK_NANOS = TimeUnit.SECONDS.toNanos(10);
    private static final long FAULT_LOG_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Transport transport;
    private final Scheduler scheduler;
    private final Thread thread;
    private final ManualIoEventLoop eventLoop;
    private final DatagramBuffers buffers = new DatagramBuffers();
    private volatile long lastTurnNanos;
    private long nextFaultLogNanos;
    private long timerNanos;

    /** Starts the thread. */
    public MediaLoop(String name, Transport transport, NanoClock clock) {
        this.transport = transport;
        scheduler = new Scheduler(clock);
        lastTurnNanos = clock.nanoTime();
        thread = new FastThreadLocalThread(this::run, name);
        eventLoop = new ManualIoEventLoop(thread, transport.handlerFactory());
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        while (!eventLoop.isTerminated()) {
            try {
                turn();
            } catch (RuntimeException fault) {
                // Legs contain their own faults; this is the last guard of the other patches on the loop.
                if (scheduler.nanoTime() >= nextFaultLogNanos) {
                    nextFaultLogNanos = scheduler.nanoTime() + FAULT_LOG_NANOS;
                    LOG.error("Fault on a media loop", fault);
                }
            }
        }
    }

    private void turn() {
        long now = scheduler.nanoTime();
        long deadline = Math.min(scheduler.nextDeadlineNanos(), now + MAX_WAIT_NANOS);
        readSockets(deadline > now ? deadline + Math.floorMod(-deadline, TICK_NANOS) - now : 0);
        now = scheduler.nanoTime();
        if (now - Math.max(deadline, lastTurnNanos) > STALL_NANOS) {
            // What came while we were held up must be read before its deadlines are judged.
            eventLoop.runNow(MAX_TASK_NANOS);
        }
        lastTurnNanos = now;
        long timersBegan = scheduler.nanoTime();
        while (scheduler.runNext(now)) {
            // Timers that fall due meanwhile wait until the sockets have been read again.
        }
        timerNanos += scheduler.nanoTime() - timersBegan;
    }

    private void readSockets(long waitNanos) {
        if (waitNanos > TICK_NANOS) {
            eventLoop.run(waitNanos, MAX_TASK_NANOS);
        } else {
            // Waking costs more than reading, so a busy loop leaves packets to the next tick.
            LockSupport.parkNanos(waitNanos);
            eventLoop.runNow(MAX_TASK_NANOS);
        }
    }

    /** Only for the loop's own thread. */
    @Override
    public long timerNanos() {
        return timerNanos;
    }

    /** Any thread may ask. */
    @Override
    public long cpuNanos() {
        // Asking about another thread allocates.
        return eventLoop.inEventLoop() ? THREADS.getCurrentThreadCpuTime() : THREADS.getThreadCpuTime(threadId());
    }

    /** All that the loop's thread has ever allocated, or -1 if the JVM does not say. Any thread may ask. */
    public long allocatedBytes() {
        return THREADS instanceof com.sun.management.ThreadMXBean counting
                ? counting.getThreadAllocatedBytes(threadId())
                : -1;
    }

    @SuppressWarnings("deprecation") // Its successor needs Java 19.
    private long threadId() {
        return thread.getId();
    }

    /** Only for the loop's own thread, except to read the time. */
    public Scheduler scheduler() {
        return scheduler;
    }

    /** For Netty channels, such as TCP ones, that belong to a patch on this loop. */
    public IoEventLoop eventLoop() {
        return eventLoop;
    }

    public Transport transport() {
        return transport;
    }

    DatagramBuffers buffers() {
        return buffers;
    }

    /** Whether the thread is still turning. Any thread may ask. */
    public boolean isAlive() {
        return thread.isAlive() && scheduler.nanoTime() - lastTurnNanos < STUCK_NANOS;
    }

    @Override
    public void execute(Runnable task) {
        eventLoop.execute(task);
        LockSupport.unpark(thread);
    }

    /** Runs a task on the loop, from another thread, and waits for its result. */
    public <T> T call(Callable<T> task) throws IOException {
        CompletableFuture<T> result = new CompletableFuture<>();
        execute(() -> {
            try {
                result.complete(task.call());
            } catch (Throwable e) {
                result.completeExceptionally(e);
            }
        });
        try {
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            throw e;
        }
    }

    /** Runs a task on the loop, from another thread, and waits for it. */
    public void await(Runnable task) {
        CompletableFuture.runAsync(task, this).join();
    }

    /** Waits until the loop has polled again, which is when NIO lets go of the ports of closed sockets. */
    public void awaitTurn() {
        CompletableFuture<Boolean> turned = new CompletableFuture<>();
        execute(() -> scheduler.newTimer(() -> turned.complete(true)).after(TICK_NANOS));
        turned.join();
    }

    @Override
    public void close() {
        eventLoop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly(2, TimeUnit.SECONDS);
    }
}
