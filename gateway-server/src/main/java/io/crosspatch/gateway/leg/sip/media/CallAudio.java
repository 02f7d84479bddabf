package io.crosspatch.gateway.leg.sip.media;

import io.crosspatch.gateway.leg.rtp.PacketSink;
import io.crosspatch.gateway.leg.rtp.RtcpReporter;
import io.crosspatch.gateway.leg.sip.sdp.MediaPlan;
import io.crosspatch.gateway.patch.Drop;
import io.crosspatch.gateway.patch.PatchLeg;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import io.crosspatch.rtp.DigitReader;
import io.crosspatch.rtp.RtcpSession;
import io.crosspatch.rtp.RtpHeader;
import io.crosspatch.rtp.RtpSource;
import io.netty.buffer.ByteBuf;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One call's audio without its sockets: it follows the plans of SDP, keeps the PIN's door, and notices silence. */
final class CallAudio {
    private static final long PIN_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final PatchLeg leg;
    private final AudioRules rules;
    private final Media.Party party;
    private final Media.Listener listener;
    private final PacketSink rtpSink;
    private final PacketSink rtcpSink;
    private final Scheduler scheduler;
    private final RtpSource source;
    private final Timer silenceTimer;
    private final Timer pinTimer;
    private final RtpHeader header = new RtpHeader();
    private final DigitReader pinDigits = new DigitReader();

    private @Nullable MediaPlan plan;
    private @Nullable SteadyStream stream;
    private @Nullable PinEntry pinEntry;
    private @Nullable CallEndpoint endpoint;
    private @Nullable RtcpReporter reporter;
    /** The timestamp of the PIN's last digit, whose later packets must not reach the patch. */
    private long pinTimestamp = Long.MIN_VALUE;

    private long lastHeardNanos;

    CallAudio(
            PatchLeg leg,
            AudioRules rules,
            Media.Party party,
            Media.Listener listener,
            PacketSink rtpSink,
            PacketSink rtcpSink) {
        this.leg = leg;
        this.rules = rules;
        this.party = party;
        this.listener = listener;
        this.rtpSink = rtpSink;
        this.rtcpSink = rtcpSink;
        scheduler = leg.patch().scheduler();
        source = new RtpSource(ThreadLocalRandom.current(), scheduler.nanoTime());
        silenceTimer = scheduler.newTimer(this::checkSilence);
        pinTimer = scheduler.newTimer(() -> listener.happened(Media.Event.PIN_FAILED));
        pinEntry = party.pin() == null ? null : new PinEntry(party.pin());
    }

    void apply(MediaPlan next) {
        MediaPlan before = plan;
        plan = next;
        if (before == null || !before.payloads().equals(next.payloads())) {
            leave();
            stream = new SteadyStream(next.payloads(), source, scheduler, rtpSink, leg.counters());
        }
        if (pinEntry != null && before == null) {
            pinTimer.after(PIN_NANOS);
            play(Tone.PROMPT);
        }
        follow(next);
        lastHeardNanos = scheduler.nanoTime();
        checkSilence();
    }

    private void follow(MediaPlan present) {
        SteadyStream sent = Objects.requireNonNull(stream);
        sent.setRunning(present.hears());
        if (pinEntry == null && endpoint == null) {
            endpoint = new CallEndpoint(leg, rules, present.payloads(), source, sent, rtpSink);
            endpoint.participant().identify(party.radioId(), party.alias());
            reporter = new RtcpReporter(endpoint.rtcp(), scheduler, rtcpSink);
        }
        if (endpoint != null) {
            endpoint.participant().setListening(present.hears());
            if (!present.talks()) {
                endpoint.participant().stopTalking();
            }
        }
    }

    /** Reads RTP, and says whether it came from the caller's stream. */
    boolean receive(ByteBuf datagram) {
        if (plan == null || !header.tryWrap(datagram)) {
            leg.counters().drop(Drop.MALFORMED);
            return false;
        }
        boolean isDigit = header.payloadType() == plan.payloads().receivedDigitType();
        boolean accepted;
        if (endpoint != null && plan.talks()) {
            boolean endsPin = isDigit && header.timestamp() == pinTimestamp;
            accepted = endsPin || endpoint.reader().read(datagram, scheduler.nanoTime());
        } else {
            if (pinEntry != null && isDigit && header.payloadLength() >= DigitReader.PAYLOAD_BYTES) {
                pinTimestamp = header.timestamp();
                digit(pinDigits.read(header, datagram, scheduler.nanoTime()));
            }
            accepted = isDigit
                    || header.payloadType() == plan.payloads().received().payloadType();
        }
        lastHeardNanos = scheduler.nanoTime();
        return accepted;
    }

    /** Reads RTCP, and says whether it was well-formed. */
    boolean receiveRtcp(ByteBuf datagram) {
        if (endpoint == null) {
            return false;
        }
        if (!RtcpSession.isRtcp(datagram) || !endpoint.rtcp().read(datagram, scheduler.nanoTime())) {
            leg.counters().drop(Drop.MALFORMED);
            return false;
        }
        lastHeardNanos = scheduler.nanoTime();
        return true;
    }

    void digit(char digit) {
        if (plan == null || digit == DigitReader.NONE) {
            return;
        }
        if (pinEntry != null) {
            judge(pinEntry.press(digit), plan);
        } else if (endpoint != null && plan.talks()) {
            endpoint.participant().input().digit(digit);
        }
    }

    private void judge(PinEntry.Result result, MediaPlan present) {
        if (result == PinEntry.Result.RIGHT) {
            pinEntry = null;
            pinTimer.cancel();
            play(Tone.PROMPT);
            follow(present);
        } else if (result != PinEntry.Result.PENDING) {
            play(Tone.REFUSED);
            listener.happened(Media.Event.WRONG_PIN);
            if (result == PinEntry.Result.FAILED) {
                listener.happened(Media.Event.PIN_FAILED);
            }
        }
    }

    private void play(Tone tone) {
        if (stream != null && plan != null) {
            stream.play(tone.frames(plan.payloads().codec()));
        }
    }

    private void checkSilence() {
        long deadline = lastHeardNanos + rules.mediaTimeout().toNanos();
        if (plan == null || !plan.talks() || rules.mediaTimeout().isZero()) {
            silenceTimer.cancel();
        } else if (scheduler.nanoTime() < deadline) {
            silenceTimer.at(deadline);
        } else {
            listener.happened(Media.Event.TIMED_OUT);
        }
    }

    private void leave() {
        if (stream != null) {
            stream.setRunning(false);
        }
        if (reporter != null) {
            reporter.cancel();
            reporter = null;
        }
        if (endpoint != null) {
            endpoint.leave();
            endpoint = null;
        }
    }

    void close() {
        if (reporter != null) {
            reporter.stop();
        }
        leave();
        plan = null;
        silenceTimer.cancel();
        pinTimer.cancel();
    }
}
