package io.crosspatch.gateway.server;

import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Tells from a leg's totals whether it has failed lately. It must be looked at every few seconds to know when. */
final class Symptoms {
    private static final long LATELY_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final LegCounters counters;
    private long faults;
    private long failedSends;
    private @Nullable String latest;
    private long latestNanos;

    Symptoms(LegCounters counters) {
        this.counters = counters;
        faults = counters.get(Count.FAULTS);
        failedSends = counters.get(Drop.SEND_FAILED);
    }

    /** What has gone wrong lately, or null. It makes no garbage. */
    synchronized @Nullable String look(long nowNanos) {
        long faultsNow = counters.get(Count.FAULTS);
        long failedSendsNow = counters.get(Drop.SEND_FAILED);
        if (faultsNow != faults || failedSendsNow != failedSends) {
            latest = faultsNow != faults ? "internal errors; see the log" : "packets cannot be sent";
            latestNanos = nowNanos;
            faults = faultsNow;
            failedSends = failedSendsNow;
        }
        return nowNanos - latestNanos < LATELY_NANOS ? latest : null;
    }
}
