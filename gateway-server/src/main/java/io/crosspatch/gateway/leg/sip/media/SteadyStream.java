package io.crosspatch.gateway.leg.sip.media;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.leg.rtp.RtpFormat;
import io.crosspatch.gateway.leg.rtp.RtpWriter;
import io.crosspatch.gateway.leg.sip.sdp.MediaPlan;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import io.crosspatch.rtp.RtpClock;
import io.crosspatch.rtp.RtpSource;
import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** What a caller hears: one packet every packet time, of a tone, or the patch's speech, or else silence. */
final class SteadyStream {
    /** The patch paces its packets too, so they only wait here for our next beat, or through a stall. */
    private static final int MAX_QUEUED_SAMPLES = 720 * RtpClock.SAMPLES_PER_MILLI;
    /** After a longer stall the stream goes on from the present, and does not catch up in a burst. */
    private static final long MAX_LATE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final Codec codec;
    private final Scheduler scheduler;
    private final PacketSink sink;
    private final LegCounters counters;
    private final RtpWriter writer;
    private final Timer timer;
    private final long packetNanos;
    private final Frame[] packet;
    private final Frame[] queue;
    private int firstQueued;
    private int queued;
    private List<Frame> tone = List.of();
    private int tonePlayed;
    private long dueNanos;
    private boolean awaitsFirstPacket;
    /** Speech that takes a beat which was due before it came would later miss one, and leave a gap. */
    private long firstPacketNanos;

    SteadyStream(
            MediaPlan.Payloads payloads, RtpSource source, Scheduler scheduler, PacketSink sink, LegCounters counters) {
        codec = payloads.codec();
        this.scheduler = scheduler;
        this.sink = sink;
        this.counters = counters;
        RtpFormat format = payloads.sent();
        writer = new RtpWriter(format, source);
        timer = scheduler.newTimer(this::beat);
        packetNanos = RtpClock.nanos(format.packetSamples());
        packet = Frame.array(codec, format.framesPerPacket());
        queue = Frame.array(codec, MAX_QUEUED_SAMPLES / codec.frameSamples());
    }

    void setRunning(boolean running) {
        if (!running) {
            timer.cancel();
            queued = 0;
        } else if (!timer.isSet()) {
            restart();
            timer.at(dueNanos);
        }
    }

    private void restart() {
        writer.start();
        dueNanos = scheduler.nanoTime();
    }

    /** The next packet that is offered is the first of a transmission. */
    void begin() {
        awaitsFirstPacket = true;
    }

    void offer(Frame[] frames) {
        if (awaitsFirstPacket && queued == 0) {
            firstPacketNanos = scheduler.nanoTime();
        }
        awaitsFirstPacket = false;
        for (Frame frame : frames) {
            if (queued == queue.length) {
                counters.drop(Drop.OVERFLOW);
                dequeue();
            }
            queue[(firstQueued + queued++) % queue.length].copyFrom(frame);
        }
    }

    /** The tone takes the place of speech, which is not delayed by it. */
    void play(List<Frame> frames) {
        tone = frames;
        tonePlayed = 0;
    }

    private void beat() {
        if (scheduler.nanoTime() - dueNanos > MAX_LATE_NANOS) {
            restart();
        }
        long beatNanos = dueNanos;
        dueNanos += packetNanos;
        timer.at(dueNanos);
        for (Frame frame : packet) {
            fill(frame, beatNanos > firstPacketNanos);
        }
        ByteBuf datagram = sink.newPacket();
        writer.write(packet, datagram, beatNanos);
        sink.send(datagram);
    }

    private void fill(Frame frame, boolean speechIsDue) {
        Frame speech = speechIsDue && queued > 0 ? dequeue() : null;
        if (tonePlayed < tone.size()) {
            frame.copyFrom(tone.get(tonePlayed++));
        } else if (speech != null) {
            frame.copyFrom(speech);
        } else {
            codec.writeSilence(frame);
        }
    }

    private Frame dequeue() {
        Frame frame = queue[firstQueued];
        firstQueued = (firstQueued + 1) % queue.length;
        queued--;
        return frame;
    }
}
