package io.crosspatch.gateway.service;

import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.RunningPatch;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Waits for a pause in the traffic. */
final class Drain {
    /** Longer than the longest packet, so that a leg which is still sending shows. */
    private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private Drain() {}

    /** Returns when nobody has the floor and nothing is left to send, or at the limit. */
    static void await(Gateway gateway, Duration limit) throws InterruptedException {
        long deadline = System.nanoTime() + limit.toNanos();
        while (deadline - System.nanoTime() > 0) {
            long sent = framesSent(gateway);
            TimeUnit.NANOSECONDS.sleep(Math.min(LOOK_NANOS, deadline - System.nanoTime()));
            if (gateway.patches().stream().noneMatch(RunningPatch::isOnAir) && framesSent(gateway) == sent) {
                return;
            }
        }
    }

    private static long framesSent(Gateway gateway) {
        return gateway.patches().stream()
                .flatMap(patch -> patch.legs().stream())
                .mapToLong(leg -> leg.counters().get(Count.FRAMES_SENT))
                .sum();
    }
}
