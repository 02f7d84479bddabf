package io.crosspatch.gateway.leg.rtp;

import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import io.crosspatch.rtp.RtcpSession;
import io.netty.buffer.ByteBuf;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** Sends RTCP reports by the clock alone, never in reply, so that two gateways cannot excite each other. */
public final class RtcpReporter {
    private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final RtcpSession session;
    private final Scheduler scheduler;
    private final PacketSink sink;
    private final Timer timer;

    /** Starts reporting. */
    public RtcpReporter(RtcpSession session, Scheduler scheduler, PacketSink sink) {
        this.session = session;
        this.scheduler = scheduler;
        this.sink = sink;
        timer = scheduler.newTimer(this::report);
        timer.after(nextInterval() / 2);
    }

    private void report() {
        timer.after(nextInterval());
        sink.send(newReport());
    }

    /** Stops without a goodbye, for a stream that goes on under another reporter. */
    public void cancel() {
        timer.cancel();
    }

    /** Says goodbye, and stops. */
    public void stop() {
        timer.cancel();
        ByteBuf packet = newReport();
        session.writeGoodbye(packet);
        sink.send(packet);
    }

    private ByteBuf newReport() {
        ByteBuf packet = sink.newPacket();
        session.writeReport(packet, scheduler.nanoTime(), System.currentTimeMillis());
        return packet;
    }

    /** RFC 3550 §6.3.1: spread, so that legs that opened together do not report together. */
    private static long nextInterval() {
        return INTERVAL_NANOS / 2 + ThreadLocalRandom.current().nextLong(INTERVAL_NANOS);
    }
}
