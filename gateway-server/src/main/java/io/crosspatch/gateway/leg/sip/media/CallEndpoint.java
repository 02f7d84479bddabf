package io.crosspatch.gateway.leg.sip.media;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.leg.rtp.DigitSender;
import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.leg.rtp.RtpReader;
import io.crosspatch.gateway.leg.sip.sdp.MediaPlan;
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
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A call as a participant of its patch, for as long as its payloads stay the same. */
final class CallEndpoint implements Endpoint {
    /** An echo on the line is refused again and again, and must not drown the talker in tones. */
    private static final long TONE_GAP_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final MediaPlan.Payloads payloads;
    private final Keying keying;
    private final RtpSource source;
    private final SteadyStream stream;
    private final Scheduler scheduler;
    private final LegCounters counters;
    private final List<Frame> refusal;
    private final @Nullable DigitSender digits;
    private final Participant participant;
    private final RtpReader reader;
    private final RtcpSession rtcp;
    private long nextToneNanos;

    /** Joins the patch. */
    CallEndpoint(
            PatchLeg leg,
            AudioRules rules,
            MediaPlan.Payloads payloads,
            RtpSource source,
            SteadyStream stream,
            PacketSink sink) {
        this.payloads = payloads;
        this.source = source;
        this.stream = stream;
        keying = rules.keying();
        scheduler = leg.patch().scheduler();
        counters = leg.counters();
        refusal = Tone.REFUSED.frames(payloads.codec());
        digits = rules.sendDigits() && payloads.sentDigitType() != RtpReader.NO_DIGITS
                ? new DigitSender(source, payloads.sentDigitType(), scheduler, sink)
                : null;
        participant = leg.join(this);
        reader = new RtpReader(
                payloads.received(),
                payloads.receivedDigitType(),
                participant.input(),
                counters,
                leg.patch()::sendsStream);
        rtcp = new RtcpSession(source, reader.sequence(), reader.timeline());
    }

    Participant participant() {
        return participant;
    }

    RtpReader reader() {
        return reader;
    }

    RtcpSession rtcp() {
        return rtcp;
    }

    void leave() {
        participant.leave();
        if (digits != null) {
            digits.stop();
        }
    }

    @Override
    public Codec codec() {
        return payloads.codec();
    }

    @Override
    public int framesPerPacket() {
        return payloads.sent().framesPerPacket();
    }

    @Override
    public Keying keying() {
        return keying;
    }

    @Override
    public boolean marksBadFrames() {
        return payloads.sent().payload().marksBadBlocks();
    }

    @Override
    public boolean sendsStream(int ssrc) {
        return ssrc == source.ssrc();
    }

    @Override
    public void start(Marks marks) {
        stream.begin();
    }

    @Override
    public void send(Frame[] frames) {
        stream.offer(frames);
    }

    @Override
    public void end() {
        // The stream runs on, with silence.
    }

    @Override
    public void refused() {
        if (scheduler.nanoTime() >= nextToneNanos) {
            nextToneNanos = scheduler.nanoTime() + TONE_GAP_NANOS;
            stream.play(refusal);
        }
    }

    @Override
    public void sendDigit(char digit) {
        if (digits != null && !digits.offer(digit)) {
            counters.drop(Drop.OVERFLOW);
        }
    }
}
