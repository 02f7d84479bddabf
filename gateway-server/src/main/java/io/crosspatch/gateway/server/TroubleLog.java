package io.crosspatch.gateway.server;

import io.crosspatch.gateway.config.Types;
import io.crosspatch.gateway.patch.Count;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.patch.LegCounters;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.WeakHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs what the media loops only count, at most once in ten seconds for a leg, and for twenty legs at a time. */
public final class TroubleLog implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TroubleLog.class);
    private static final int PERIOD_SECONDS = 10;
    private static final int MAX_LEGS = 20;

    private record Trouble(String name, ToLongFunction<LegCounters> total) {}

    private static final List<Trouble> TROUBLES = Stream.of(
                    Stream.of(new Trouble("faults", counters -> counters.get(Count.FAULTS))),
                    Stream.of(Drop.values()).map(why -> new Trouble("dropped " + Types.wordFor(why), c -> c.get(why))),
                    Stream.of(Ending.ENCRYPTED, Ending.TALK_TIMEOUT, Ending.LOOP, Ending.OVERLOAD)
                            .map(why -> new Trouble("transmissions " + Types.wordFor(why), c -> c.get(why))))
            .flatMap(troubles -> troubles)
            .toList();

    private final Gateway gateway;
    private final Map<LegCounters, long[]> logged = new WeakHashMap<>();
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("trouble-log", true));

    @SuppressWarnings("FutureReturnValueIgnored") // Closing stops it.
    public TroubleLog(Gateway gateway) {
        this.gateway = gateway;
        thread.scheduleWithFixedDelay(this::report, PERIOD_SECONDS, PERIOD_SECONDS, TimeUnit.SECONDS);
    }

    void report() {
        int troubled = 0;
        for (RunningPatch patch : gateway.patches()) {
            List<RunningLeg> legs = patch.legs();
            // By index: thousands of idle patches should make no garbage.
            for (int i = 0; i < legs.size(); i++) {
                RunningLeg leg = legs.get(i);
                leg.symptoms().look(System.nanoTime());
                if (hasNews(leg.counters()) && troubled++ < MAX_LEGS) {
                    log(patch, leg);
                }
            }
        }
        if (troubled > MAX_LEGS) {
            LOG.warn("{} more legs have trouble; see the metrics", troubled - MAX_LEGS);
        }
    }

    private boolean hasNews(LegCounters counters) {
        long[] before = logged.get(counters);
        for (int i = 0; i < TROUBLES.size(); i++) {
            if (TROUBLES.get(i).total().applyAsLong(counters) != (before == null ? 0 : before[i])) {
                return true;
            }
        }
        return false;
    }

    private void log(RunningPatch patch, RunningLeg leg) {
        long[] before = logged.computeIfAbsent(leg.counters(), counters -> new long[TROUBLES.size()]);
        boolean newFault = leg.counters().get(Count.FAULTS) != before[0];
        StringJoiner news = new StringJoiner(", ");
        for (int i = 0; i < before.length; i++) {
            long total = TROUBLES.get(i).total().applyAsLong(leg.counters());
            if (total != before[i]) {
                news.add(TROUBLES.get(i).name() + ": " + (total - before[i]));
            }
            before[i] = total;
        }
        LOG.atWarn()
                .setCause(newFault ? leg.counters().lastFault() : null)
                .log("Patch '{}', leg '{}': {}", patch.name(), leg.name(), news);
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
