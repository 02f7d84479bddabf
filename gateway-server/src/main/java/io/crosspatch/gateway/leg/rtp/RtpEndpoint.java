package io.crosspatch.gateway.leg.rtp;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.Endpoint;
import io.crosspatch.gateway.patch.Keying;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.patch.Marks;
import io.crosspatch.gateway.patch.Participant;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.rtp.RtcpSession;
import io.crosspatch.rtp.RtpSource;
import io.netty.buffer.ByteBuf;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A plain RTP leg without its sockets: one stream each way, with RTCP and digits. */
public final class RtpEndpoint implements Endpoint {
    private final RtpFormat format;
    private final Keying keying;
    private final LegCounters counters;
    private final Scheduler scheduler;
    private final PacketSink sink;
    private final RtpSource source;
    private final RtpWriter writer;
    private final @Nullable DigitSender digits;
    private final Participant participant;
    private final RtpReader reader;
    private final RtcpSession rtcp;

    /** Joins the patch. Nothing is sent before the scheduler next runs. */
    public RtpEndpoint(Settings settings, PatchLeg leg, RandomGenerator random, PacketSink sink) {
        format = RtpKeys.format(settings);
        keying = RtpKeys.keying(settings);
        counters = leg.counters();
        scheduler = leg.patch().scheduler();
        this.sink = sink;
        source = new RtpSource(random, scheduler.nanoTime());
        writer = new RtpWriter(format, source);
        int digitType = settings.get(RtpKeys.DTMF_PAYLOAD_TYPE);
        digits = settings.get(RtpKeys.SEND_DIGITS) ? new DigitSender(source, digitType, scheduler, sink) : null;
        participant = leg.join(this);
        reader = new RtpReader(format, digitType, participant.input(), counters, leg.patch()::sendsStream);
        rtcp = new RtcpSession(source, reader.sequence(), reader.timeline());
    }

    /** Reads RTP or RTCP from a permitted sender, and says whether it was a packet of the stream that we follow. */
    public boolean receive(ByteBuf datagram) {
        if (RtcpSession.isRtcp(datagram)) {
            receiveRtcp(datagram);
            return false;
        }
        return reader.read(datagram, scheduler.nanoTime());
    }

    /** Reads RTCP, and says whether it was well-formed. */
    boolean receiveRtcp(ByteBuf datagram) {
        if (!RtcpSession.isRtcp(datagram) || !rtcp.read(datagram, scheduler.nanoTime())) {
            counters.drop(Drop.MALFORMED);
            return false;
        }
        if (rtcp.peerLeft()) {
            participant.input().end();
        }
        return true;
    }

    public RtcpSession rtcp() {
        return rtcp;
    }

    Participant participant() {
        return participant;
    }

    public void leave() {
        participant.leave();
        if (digits != null) {
            digits.stop();
        }
    }

    @Override
    public Codec codec() {
        return format.codec();
    }

    @Override
    public int framesPerPacket() {
        return format.framesPerPacket();
    }

    @Override
    public Keying keying() {
        return keying;
    }

    @Override
    public boolean marksBadFrames() {
        return format.payload().marksBadBlocks() || format.format().marksBadFrames();
    }

    @Override
    public boolean sendsStream(int ssrc) {
        return ssrc == source.ssrc();
    }

    @Override
    public void start(Marks marks) {
        writer.start();
    }

    @Override
    public void send(Frame[] frames) {
        ByteBuf packet = sink.newPacket();
        writer.write(frames, packet, scheduler.nanoTime());
        sink.send(packet);
    }

    @Override
    public void end() {
        // RTP has no end marker: the packets just stop.
    }

    @Override
    public void sendDigit(char digit) {
        if (digits != null && !digits.offer(digit)) {
            counters.drop(Drop.OVERFLOW);
        }
    }
}
