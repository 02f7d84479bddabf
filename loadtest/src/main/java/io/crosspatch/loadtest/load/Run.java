package io.crosspatch.loadtest.load;

import io.crosspatch.gateway.cli.CommandException;
import io.crosspatch.loadtest.rig.Listener;
import io.crosspatch.loadtest.rig.Rig;
import io.crosspatch.loadtest.rig.Scrape;
import io.crosspatch.loadtest.rig.Talker;
import io.crosspatch.loadtest.rig.Traffic;
import io.crosspatch.rtp.RtpClock;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** One run: so many channels talk at once, for the time that the plan says. */
final class Run {
    private static final Duration TICK = Duration.ofMillis(1);
    private static final int DIGITS = 3;

    private final Rig rig;
    private final Plan plan;
    private final int channels;
    private final ProgressLine progress;
    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final Histogram delay = new Histogram(DIGITS);
    private final Histogram lateness = new Histogram(DIGITS);
    private final Histogram latenessThisSecond = new Histogram(DIGITS);
    private final List<Result.Second> seconds = new ArrayList<>();

    private boolean timing;
    private long sampledNanos;
    private double sampledCpuSeconds;

    Run(Rig rig, Plan plan, int channels, ProgressLine progress) {
        this.rig = rig;
        this.plan = plan;
        this.channels = channels;
        this.progress = progress;
    }

    Result measure() throws IOException {
        progress.show(channels + " channels: keying up");
        // A scrape costs the gateway time and garbage, so there is none while the traffic runs.
        Scrape before = rig.gateway().scrape();
        long collectionsBefore = rig.gateway().collections();
        Traffic traffic = new Traffic(rig, TICK);
        List<Listener> listeners = new ArrayList<>();
        for (Talker.Part part : plan.parts(channels)) {
            listeners.add(traffic.add(listeners.size(), part, this::heard));
        }
        traffic.at(plan.timingStart(), this::startTiming);
        for (long second = 1; second <= plan.duration().toSeconds(); second++) {
            traffic.at(plan.timingStart().plusSeconds(second), this::sample);
        }
        long ownNanos = threads.getCurrentThreadCpuTime();
        traffic.run();
        double ownCores = (double) (threads.getCurrentThreadCpuTime() - ownNanos)
                / (double) plan.end().toNanos();
        progress.clear();
        long collections = rig.gateway().collections() - collectionsBefore;
        return result(listeners, rig.gateway().scrape().since(before), collections, ownCores);
    }

    private void heard(long delayNanos, long lateNanos) {
        if (timing) {
            delay.recordValue(Math.max(0, TimeUnit.NANOSECONDS.toMicros(delayNanos)));
            lateness.recordValue(TimeUnit.NANOSECONDS.toMicros(lateNanos));
            latenessThisSecond.recordValue(TimeUnit.NANOSECONDS.toMicros(lateNanos));
        }
    }

    private void startTiming() {
        timing = true;
        sampledNanos = System.nanoTime();
        sampledCpuSeconds = rig.gateway().cpuSeconds();
    }

    private void sample() {
        if (!rig.gateway().isAlive()) {
            throw CommandException.failure(
                    "the gateway stopped during the run; give it more memory in JAVA_OPTS, or fewer patches");
        }
        long now = System.nanoTime();
        double cpuSeconds = rig.gateway().cpuSeconds();
        long packetNanos = RtpClock.nanos(rig.routes().get(0).to().packetSamples());
        Result.Second second = new Result.Second(
                (cpuSeconds - sampledCpuSeconds) * 1e9 / (double) (now - sampledNanos),
                (double) (latenessThisSecond.getTotalCount() * packetNanos) / (double) (now - sampledNanos),
                rig.gateway().residentBytes(),
                Result.millis(latenessThisSecond, 99),
                Result.millis(latenessThisSecond, 100));
        seconds.add(second);
        sampledNanos = now;
        sampledCpuSeconds = cpuSeconds;
        latenessThisSecond.reset();
        progress.show(channels, seconds.size(), plan.duration().toSeconds(), second);
    }

    private Result result(List<Listener> listeners, Scrape counted, long collections, double ownCores) {
        List<Listener> whole = listeners.stream().filter(Listener::heardEnd).toList();
        long refused = listeners.stream().filter(each -> each.packets() == 0).count();
        Result.Frames frames = new Result.Frames(
                whole.stream().mapToLong(each -> each.talker().withheldFrames()).sum(),
                whole.stream().mapToLong(Listener::missingFrames).sum());
        Result.Generator generator = new Result.Generator(
                listeners.stream()
                        .mapToLong(each -> each.packets() + each.talker().sentPackets())
                        .sum(),
                ownCores,
                (double) listeners.stream()
                                .mapToLong(each -> each.talker().worstLagNanos())
                                .max()
                                .orElse(0)
                        / 1e6);
        return new Result(
                plan,
                channels,
                refused,
                channels - refused - whole.size(),
                frames,
                delay,
                lateness,
                seconds,
                counted,
                collections,
                generator);
    }
}
