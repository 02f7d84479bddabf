package io.crosspatch.gateway.server;

import io.crosspatch.gateway.net.Effort;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Decides whether one loop has time for another transmission.
 *
 * <p>Each transmission books its expected cost as it starts, so hundreds that key up at once are judged before any has
 * used the processor. Measurement only corrects the bookings, by a bounded factor: whatever else slows a loop down
 * cannot make it refuse anything while little is booked. Costs and loads are shares of the loop's time.
 */
public final class Capacity {
    /** A transmission on the air. */
    interface Claim {
        double cost();

        /** Its place in the order of priority. */
        long rank();

        boolean isEmergency();

        /** Ends it, which releases the claim. */
        void cutOff();
    }

    /** What the highest priority may fill. The rest is for bursts, emergencies and the packets of the refused. */
    private static final double CEILING = 0.8;
    /** The lowest of several priorities stops this much sooner. */
    private static final double RESERVE = 0.2;
    /** A loop with less load wakes with cold caches for each packet, which says little of how it would do if full. */
    private static final double TELLING_LOAD = 0.3;

    private static final double MAX_CORRECTION = 4;
    /** The cause may pass by itself, and a cut cannot be taken back. */
    private static final double MOST_CUT_AT_ONCE = 0.25;
    /** Whole periods of 20, 30 and 60 ms packets. */
    private static final long WINDOW_NANOS = TimeUnit.MILLISECONDS.toNanos(120);
    /** The median of this many windows counts, so that neither a hiccup nor cold code at the start does. */
    private static final int WINDOWS = 17;

    private final Scheduler scheduler;
    private final Effort effort;
    private final Timer timer;
    private final double[] corrections = new double[WINDOWS];
    private final double[] sorted = new double[WINDOWS];
    private final Backlog backlog = new Backlog();
    /** Oldest first. */
    private final List<Claim> claims = new ArrayList<>(1024);

    private int[] priorities = {};
    private double booked;
    private double correction = 1;
    private volatile double load;

    private int window;
    private long windowEndNanos;
    private long timerNanosAtStart;
    private long cpuNanosAtStart;
    private double bookedNanos;
    private long bookedUntilNanos;

    Capacity(Scheduler scheduler, Effort effort) {
        this.scheduler = scheduler;
        this.effort = effort;
        timer = scheduler.newTimer(this::closeWindow);
        Arrays.fill(corrections, 1);
    }

    /** The share of the loop's time that its transmissions are reckoned to need. Any thread may ask. */
    public double load() {
        return load;
    }

    /** The distinct priorities of the gateway's legs, in rising order. */
    void setPriorities(int[] rising) {
        priorities = rising;
    }

    boolean admits(int priority, double cost) {
        return claims.isEmpty() || (booked + cost) * correction <= ceiling(priority);
    }

    private double ceiling(int priority) {
        int above = 0;
        for (int other : priorities) {
            above += other > priority ? 1 : 0;
        }
        return CEILING - RESERVE * above / Math.max(1, priorities.length - 1);
    }

    void book(Claim claim) {
        if (!timer.isSet()) {
            openWindow(scheduler.nanoTime());
        }
        claims.add(claim);
        setBooked(booked + claim.cost());
    }

    void release(Claim claim) {
        claims.remove(claim);
        setBooked(claims.isEmpty() ? 0 : booked - claim.cost());
    }

    private void setBooked(double cost) {
        long now = scheduler.nanoTime();
        bookedNanos += booked * (double) (now - bookedUntilNanos);
        bookedUntilNanos = now;
        booked = cost;
        load = booked * correction;
    }

    private void openWindow(long startNanos) {
        windowEndNanos = startNanos + WINDOW_NANOS;
        timerNanosAtStart = effort.timerNanos();
        cpuNanosAtStart = effort.cpuNanos();
        bookedNanos = 0;
        timer.at(windowEndNanos);
    }

    /** Windows keep to the clock as playout does, so this runs as late as the speech does. */
    private void closeWindow() {
        setBooked(booked);
        measure();
        double overload = backlog.overload(windowEndNanos, scheduler.nanoTime() - windowEndNanos);
        if (overload > 0 && booked > 0) {
            shed(overload);
        }
        load = booked * correction;
        if (!claims.isEmpty()) {
            openWindow(windowEndNanos);
        }
    }

    private void measure() {
        long timerNanos = effort.timerNanos() - timerNanosAtStart;
        // Reading speech takes less than playing it. More is a flood, which gets only the time that timers leave.
        long workNanos = Math.max(timerNanos, Math.min(effort.cpuNanos() - cpuNanosAtStart, 2 * timerNanos));
        if (bookedNanos > 0) {
            corrections[window] = (double) workNanos / bookedNanos;
            window = (window + 1) % WINDOWS;
        }
        System.arraycopy(corrections, 0, sorted, 0, WINDOWS);
        Arrays.sort(sorted);
        double median = Math.min(sorted[WINDOWS / 2], MAX_CORRECTION);
        correction = booked * median >= TELLING_LOAD ? median : Math.min(median, 1);
    }

    /** Too many were let in, as when another program has taken the processor. A few must go, or all are ruined. */
    private void shed(double overload) {
        correction = Math.min(overload / booked, MAX_CORRECTION);
        Arrays.fill(corrections, correction);
        int fewest = Math.max(1, (int) (claims.size() * (1 - MOST_CUT_AT_ONCE)));
        while (booked * correction > CEILING && claims.size() > fewest) {
            Claim last = newestOfLowestRank();
            if (last.isEmergency()) {
                return;
            }
            last.cutOff();
        }
    }

    private Claim newestOfLowestRank() {
        Claim found = claims.get(0);
        for (int i = 1; i < claims.size(); i++) {
            found = claims.get(i).rank() <= found.rank() ? claims.get(i) : found;
        }
        return found;
    }
}
