package io.crosspatch.loadtest.rig;

import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.gateway.net.UdpSocket;
import io.crosspatch.gateway.stream.Faults;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import io.crosspatch.rtp.RtpClock;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;

/** Sends one transmission by the clock, whatever the gateway does with it. */
public final class Talker {
    /**
     * What to say, and when.
     *
     * @param firstPacket where in the script to begin
     * @param start when to begin, after the traffic does
     * @param faults of these, only the loss, the jitter and the seed apply
     */
    public record Part(Script script, int firstPacket, Duration start, Duration length, Faults faults) {}

    /** Takes a datagram, which is only lent. */
    interface Wire {
        void send(ByteBuffer datagram);
    }

    private static final int VERSION_2 = 0x80;
    private static final int MARKER = 0x80;

    private final Part part;
    private final Scheduler scheduler;
    private final Wire wire;
    private final RtpFormat format;
    private final SplittableRandom random;
    private final ByteBuffer datagram = ByteBuffer.allocateDirect(UdpSocket.MAX_DATAGRAM_BYTES);
    // Not seeded: the gateway would take a second run with the same SSRC for duplicates of the first.
    private final int ssrc = ThreadLocalRandom.current().nextInt();
    private final long packetNanos;
    private final long packets;
    private final long startNanos;

    private long originNanos;
    private long sentPackets;
    private long withheldPackets;
    private long worstLagNanos;

    Talker(Part part, Scheduler scheduler, long trafficStartNanos, Wire wire) {
        this.part = part;
        this.scheduler = scheduler;
        this.wire = wire;
        format = part.script().format();
        random = new SplittableRandom(part.faults().seed());
        packetNanos = RtpClock.nanos(format.packetSamples());
        packets = part.length().toNanos() / packetNanos;
        startNanos = trafficStartNanos + part.start().toNanos();
        originNanos = startNanos;
        int lanes = (int) (part.faults().jitter().toNanos() / packetNanos) + 1;
        for (int lane = 0; lane < lanes; lane++) {
            new Lane(lane, lanes).schedule();
        }
    }

    /** Sends every n-th packet. With a lane for each packet time of jitter, packets can overtake each other. */
    private final class Lane {
        private final Timer timer = scheduler.newTimer(this::fire);
        private final int stride;
        private long index;
        private long dueNanos;

        Lane(int first, int stride) {
            index = first;
            this.stride = stride;
        }

        void schedule() {
            if (index < packets) {
                dueNanos = startNanos
                        + index * packetNanos
                        + (long) (random.nextDouble()
                                * (double) part.faults().jitter().toNanos());
                timer.at(dueNanos);
            }
        }

        private void fire() {
            long lagNanos = scheduler.nanoTime() - dueNanos;
            worstLagNanos = Math.max(worstLagNanos, lagNanos);
            // The first and the last always go, so that the transmission's length is known.
            if (random.nextDouble() < part.faults().loss() && index > 0 && index < packets - 1) {
                withheldPackets++;
            } else {
                originNanos += index == 0 ? lagNanos : 0;
                send(index);
            }
            index += stride;
            schedule();
        }
    }

    private void send(long index) {
        datagram.clear()
                .put((byte) VERSION_2)
                .put((byte) (format.payloadType() | (index == 0 ? MARKER : 0)))
                .putShort((short) index)
                .putInt((int) (index * format.packetSamples()))
                .putInt(ssrc)
                .put(part.script().payload(part.firstPacket() + index));
        wire.send(datagram.flip());
        sentPackets++;
    }

    /** When the first packet left, not counting the jitter that it was given. */
    long originNanos() {
        return originNanos;
    }

    long speechSamples() {
        return packets * format.packetSamples();
    }

    public long sentPackets() {
        return sentPackets;
    }

    /** Frames that the simulated network lost. */
    public long withheldFrames() {
        return withheldPackets * format.framesPerPacket();
    }

    /** How far the generator itself fell behind. */
    public long worstLagNanos() {
        return worstLagNanos;
    }
}
