package io.crosspatch.gateway.leg.sip.jain;

import io.crosspatch.gateway.time.NanoClock;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;

/** Bounds what the library holds of past requests, which it keeps in order to answer repeats (RFC 3261 §17.2). */
final class RequestMemory {
    /** A transaction's 32 s, and the 8 s for which the library then lingers. */
    private static final long KEPT_NANOS = TimeUnit.SECONDS.toNanos(40);

    private static final int TRANSACTION_BYTES = 2000;

    /** A request is held parsed and encoded, and its response repeats much of it. */
    private static final int COPIES = 2;

    private record Kept(long untilNanos, int bytes) {}

    private final NanoClock clock;
    private final long limitBytes;
    private final Queue<Kept> kept = new ArrayDeque<>();
    private long usedBytes;

    RequestMemory(NanoClock clock, long limitBytes) {
        this.clock = clock;
        this.limitBytes = limitBytes;
    }

    /** Counts a request if there is room. The last quarter is left for those that end calls. */
    boolean tryKeep(JainRequest request) {
        while (!kept.isEmpty() && kept.element().untilNanos() <= clock.nanoTime()) {
            usedBytes -= kept.remove().bytes();
        }
        int bytes = TRANSACTION_BYTES + COPIES * request.heapBytes();
        if (usedBytes + bytes > (request.endsCall() ? limitBytes : limitBytes / 4 * 3)) {
            return false;
        }
        kept.add(new Kept(clock.nanoTime() + KEPT_NANOS, bytes));
        usedBytes += bytes;
        return true;
    }
}
