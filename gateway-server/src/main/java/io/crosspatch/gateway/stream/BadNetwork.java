package io.crosspatch.gateway.stream;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/** Loses, doubles, swaps, delays and bunches packets. */
final class BadNetwork implements TimedSink {
    @SuppressWarnings("ArrayRecordComponent")
    private record InFlight(long dueNanos, long order, byte[] datagram) {}

    private final Faults faults;
    private final TimedSink next;
    private final SplittableRandom random;
    private final PriorityQueue<InFlight> inFlight =
            new PriorityQueue<>(Comparator.comparingLong(InFlight::dueNanos).thenComparingLong(InFlight::order));

    private byte[] overtaken = {};
    private long lastNanos;
    private long offered;
    private long launched;
    private int stillToLose;
    private long lost;

    BadNetwork(Faults faults, TimedSink next) {
        this.faults = faults;
        this.next = next;
        random = new SplittableRandom(faults.seed());
    }

    @Override
    public void accept(long dueNanos, byte[] datagram) {
        lastNanos = dueNanos;
        boolean leadsPair = offered++ % 2 == 0;
        if (random.nextDouble() < faults.swaps() && leadsPair) {
            overtaken = datagram;
        } else {
            launch(datagram);
            launchOvertaken();
        }
        deliverUpTo(dueNanos);
    }

    /** Delivers what is still on its way, at the end of a transmission. */
    void flush() {
        launchOvertaken();
        deliverUpTo(Long.MAX_VALUE);
        offered = 0;
    }

    long lostPackets() {
        return lost;
    }

    private void launchOvertaken() {
        if (overtaken.length > 0) {
            launch(overtaken);
            overtaken = new byte[0];
        }
    }

    /** Every packet draws for every fault, so that adding one fault does not move the others. */
    private void launch(byte[] datagram) {
        boolean isLost = loses(random.nextDouble());
        int copies = random.nextDouble() < faults.duplicates() ? 2 : 1;
        long dueNanos = bunched(lastNanos)
                + (long) (random.nextDouble() * (double) faults.jitter().toNanos());
        if (isLost) {
            lost++;
            return;
        }
        for (int copy = 0; copy < copies; copy++) {
            inFlight.add(new InFlight(dueNanos, launched++, datagram));
        }
    }

    private boolean loses(double draw) {
        // A run starts so seldom that, with its length, the share of all packets comes out as asked.
        double startsRun = faults.loss() / (faults.lossRun() * (1 - faults.loss()) + faults.loss());
        if (stillToLose == 0 && draw < startsRun) {
            stillToLose = faults.lossRun();
        }
        boolean loses = stillToLose > 0;
        stillToLose -= loses ? 1 : 0;
        return loses;
    }

    private long bunched(long nanos) {
        long period = faults.burst().toNanos();
        return period == 0 ? nanos : (nanos / period + 1) * period;
    }

    private void deliverUpTo(long nanos) {
        while (!inFlight.isEmpty() && inFlight.element().dueNanos() <= nanos) {
            InFlight packet = inFlight.remove();
            next.accept(packet.dueNanos(), packet.datagram());
        }
    }
}
