package io.crosspatch.gateway.patch;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Decoder.Outcome;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.audio.Amplifier;
import io.crosspatch.gateway.audio.Concealer;
import io.crosspatch.gateway.audio.Levels;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import io.crosspatch.rtp.DriftEstimator;
import io.crosspatch.rtp.PlayoutBuffer;
import io.crosspatch.rtp.PlayoutDelay;
import io.crosspatch.rtp.RtpClock;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Plays one participant's transmission out of its buffer on the clock, and conceals what is not there.
 *
 * <p>When the buffer runs dry, the cause may be loss, delay or the end. Concealed frames go out meanwhile, but the
 * place in the stream is kept: frames that prove lost are charged against them, and frames that were only delayed are
 * still played, which lengthens the delay by as much as was needed.
 */
final class Playout {
    /** The 10 ms frames of waveform codecs are played two at a time. */
    private static final long WAVEFORM_STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    /** A vocoder's packet is played whole, up to this length, so that its last frame waits no longer than its first. */
    private static final long MAX_STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(60);
    /** A frame this far (25 dB) below the loudest is part of a pause. */
    private static final double PAUSE_POWER_RATIO = 1.0 / 300;

    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(60);

    private final Patch patch;
    private final LegCounters counters;
    private final Codec codec;
    private final PlayoutBuffer<Frame> buffer;
    private final Consumer<Ending> onEnd;
    private final Scheduler scheduler;
    private final Timer timer;
    private final Decoder decoder;
    private final Amplifier amplifier;
    private final PlayoutDelay delay;
    private final DriftEstimator drift = new DriftEstimator();
    private final Frame standIn;
    private final short[] speech;
    private final long frameNanos;
    private final long endTimeoutNanos;

    private @Nullable Transmission playing;
    private int stepFrames;
    private long nextIndex;
    private long dueNanos;
    /** Frames concealed since the buffer ran dry. They count only if the transmission turns out to go on. */
    private int dryFrames;

    private boolean inGap;
    private int uncountedRepeats;
    private int uncountedMutes;
    private double loudestPower;
    private long quietNanos;

    Playout(PatchLeg leg, Codec codec, PlayoutBuffer<Frame> buffer, Consumer<Ending> onEnd) {
        patch = leg.patch();
        counters = leg.counters();
        this.codec = codec;
        this.buffer = buffer;
        this.onEnd = onEnd;
        scheduler = patch.scheduler();
        timer = scheduler.newTimer(this::tick);
        decoder = new Concealer(codec);
        amplifier =
                new Amplifier(leg.rules().level().gainDb(), leg.rules().level().levelControl());
        standIn = new Frame(codec);
        speech = new short[codec.frameSamples()];
        frameNanos = RtpClock.nanos(codec.frameSamples());
        delay = new PlayoutDelay(leg.rules().buffering().playoutDelay().toNanos());
        endTimeoutNanos = leg.rules().buffering().endTimeout().toNanos();
    }

    long stepNanos() {
        return stepFrames * frameNanos;
    }

    boolean keepsLevel() {
        return amplifier.isNeutral();
    }

    /** Frames before this index have had their turn. */
    long playedIndex() {
        return playing != null && playing.playedSamples > 0 ? nextIndex : Long.MIN_VALUE;
    }

    void start(Transmission transmission, long nowNanos) {
        playing = transmission;
        nextIndex = transmission.firstIndex;
        stepFrames = stepFor(transmission.packetFrames);
        delay.begin(transmission.packetFrames * frameNanos, nowNanos);
        long waitNanos = transmission.announced ? delay.startNanos() : delay.patienceNanos();
        waitNanos += RtpClock.nanos(transmission.source.endpoint().unevenSamples(transmission.announced));
        dueNanos = Math.max(nowNanos, transmission.originNanos + waitNanos);
        dryFrames = 0;
        inGap = false;
        uncountedRepeats = 0;
        uncountedMutes = 0;
        loudestPower = 0;
        quietNanos = 0;
        decoder.reset();
        amplifier.reset();
        drift.reset(nowNanos);
        timer.at(dueNanos);
    }

    private int stepFor(long packetFrames) {
        if (codec.bytesPerSample() > 0) {
            return (int) (WAVEFORM_STEP_NANOS / frameNanos);
        }
        return packetFrames * frameNanos <= MAX_STEP_NANOS ? (int) Math.max(1, packetFrames) : 1;
    }

    /** A packet of this many frames, from this index on, has come, in time or not. */
    void arrived(long index, long frames, long nowNanos) {
        Transmission transmission = playing;
        if (transmission == null || index < transmission.firstIndex) {
            return;
        }
        if (transmission.playedSamples == 0 && transmission.firstIndex < nextIndex) {
            nextIndex = transmission.firstIndex;
            dueNanos = Math.max(dueNanos, transmission.originNanos + delay.startNanos());
            timer.at(dueNanos);
        }
        stepFrames = Math.min(stepFrames, stepFor(frames));
        delay.observe(nowNanos - idealNanos(transmission, index), nowNanos);
        if (dryFrames == 0) {
            drift.observe(dueNanos + (index - nextIndex) * frameNanos - nowNanos, nowNanos);
        }
    }

    /** Stops, after passing on what the decoder still holds. */
    void stop() {
        timer.cancel();
        if (playing != null && playing.playedSamples > 0 && dryFrames == 0) {
            codec.writeSilence(standIn);
            for (int held = codec.decoderDelaySamples(); held > 0; held -= speech.length) {
                decode(standIn);
                patch.playTail(speech, scheduler.nanoTime());
            }
        }
        playing = null;
    }

    private void tick() {
        Transmission transmission = playing;
        if (transmission == null) {
            return;
        }
        long began = scheduler.nanoTime();
        passOverMissing(transmission);
        boolean dry = nextIndex >= transmission.endIndex;
        if (dry && !transmission.arriving) {
            onEnd.accept(transmission.ending);
        } else if (dry && dryFrames * frameNanos >= endTimeoutNanos) {
            onEnd.accept(Ending.FRAMES_STOPPED);
        } else if (patch.floor().hasTimedOut(transmission, dueNanos)) {
            onEnd.accept(Ending.TALK_TIMEOUT);
        } else if (awaitsOvertakenFrame(transmission)) {
            dueNanos = idealNanos(transmission, nextIndex) + delay.patienceNanos();
            timer.at(dueNanos);
        } else {
            playStep(transmission);
            dueNanos += stepNanos();
            timer.at(dueNanos);
            patch.observers().processed(scheduler.nanoTime() - began);
        }
    }

    /** Skips frames that overflowed the buffer, and lost ones that were concealed while it was dry. */
    private void passOverMissing(Transmission transmission) {
        long overflowed = Math.min(buffer.oldestIndex(), transmission.endIndex) - nextIndex;
        if (overflowed > 0) {
            counters.drop(Drop.OVERFLOW, overflowed);
            nextIndex += overflowed;
        }
        for (; dryFrames > 0 && nextIndex < transmission.endIndex && buffer.find(nextIndex) == null; dryFrames--) {
            countLost(transmission);
            transmission.playedSamples += speech.length;
            nextIndex++;
        }
    }

    private boolean awaitsOvertakenFrame(Transmission transmission) {
        if (inGap || dueNanos >= idealNanos(transmission, nextIndex) + delay.patienceNanos()) {
            return false;
        }
        for (long index = nextIndex; index < Math.min(nextIndex + stepFrames, transmission.endIndex); index++) {
            if (buffer.find(index) == null) {
                return true;
            }
        }
        return false;
    }

    private void playStep(Transmission transmission) {
        standIn.setLost();
        for (int i = 0; i < stepFrames; i++) {
            if (nextIndex < transmission.endIndex) {
                playNext(transmission);
            } else if (transmission.arriving) {
                dryFrames++;
                play(standIn);
            }
        }
        if (!inGap && transmission.arriving) {
            long correction =
                    (long) stepFrames * drift.takeCorrection(stepNanos(), quietNanos >= PAUSE_NANOS, dueNanos);
            nextIndex = Math.min(nextIndex + correction, transmission.endIndex);
        }
    }

    private void playNext(Transmission transmission) {
        Frame frame = buffer.find(nextIndex);
        if (frame == null) {
            countLost(transmission);
            frame = standIn;
        }
        play(frame);
        if (nextIndex++ < transmission.speechEndIndex) {
            transmission.lastSpeechPlayedNanos = dueNanos;
        }
        transmission.playedSamples += speech.length;
        transmission.correctedBits += frame.correctedBits();
        transmission.repeatedFrames += uncountedRepeats;
        transmission.mutedFrames += uncountedMutes;
        counters.add(Count.FRAMES_REPEATED, uncountedRepeats);
        counters.add(Count.FRAMES_MUTED, uncountedMutes);
        uncountedRepeats = 0;
        uncountedMutes = 0;
        dryFrames = 0;
    }

    private void play(Frame frame) {
        inGap = frame == standIn;
        Outcome outcome = decode(frame);
        uncountedRepeats += outcome == Outcome.REPEATED ? 1 : 0;
        uncountedMutes += outcome == Outcome.MUTED ? 1 : 0;
        double power = Levels.power(speech, 0, speech.length);
        loudestPower = Math.max(loudestPower, power);
        quietNanos = power <= loudestPower * PAUSE_POWER_RATIO ? quietNanos + frameNanos : 0;
        patch.play(frame, outcome, speech, dueNanos);
    }

    private Outcome decode(Frame frame) {
        try {
            Outcome outcome = decoder.decode(frame, speech, 0);
            amplifier.apply(speech, speech.length);
            return outcome;
        } catch (RuntimeException fault) {
            counters.fault(fault);
            Arrays.fill(speech, (short) 0);
            return Outcome.MUTED;
        }
    }

    private void countLost(Transmission transmission) {
        transmission.lostFrames++;
        counters.count(Count.FRAMES_LOST);
    }

    /** When a frame would come over a network with no jitter. */
    private long idealNanos(Transmission transmission, long index) {
        return transmission.originNanos + (index - transmission.firstIndex) * frameNanos;
    }
}
