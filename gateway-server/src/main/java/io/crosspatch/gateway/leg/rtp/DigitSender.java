package io.crosspatch.gateway.leg.rtp;

import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import io.crosspatch.rtp.DigitWriter;
import io.crosspatch.rtp.RtpSource;
import io.netty.buffer.ByteBuf;

/** Sends the packets of keypad digits on time. */
public final class DigitSender {
    private final RtpSource source;
    private final int payloadType;
    private final Scheduler scheduler;
    private final PacketSink sink;
    private final DigitWriter writer;
    private final Timer timer;

    public DigitSender(RtpSource source, int payloadType, Scheduler scheduler, PacketSink sink) {
        this.source = source;
        this.payloadType = payloadType;
        this.scheduler = scheduler;
        this.sink = sink;
        writer = new DigitWriter(source);
        timer = scheduler.newTimer(this::sendPacket);
    }

    /** Queues a digit; false if the queue is full. */
    public boolean offer(char digit) {
        boolean queued = writer.offer(digit);
        if (!timer.isSet()) {
            timer.after(0);
        }
        return queued;
    }

    private void sendPacket() {
        if (writer.hasPacket()) {
            timer.after(DigitWriter.PACKET_NANOS);
            ByteBuf packet = sink.newPacket();
            writer.writePacket(packet, payloadType, scheduler.nanoTime());
            source.count(packet);
            sink.send(packet);
        }
    }

    public void stop() {
        timer.cancel();
    }
}
