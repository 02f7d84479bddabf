package io.crosspatch.gateway.patch;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder.Outcome;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the frames for all listeners of one codec: the talker's own bits if it can, else by encoding once. */
final class Branch {
    private static final short[] ZEROS = new short[80];

    private final Codec codec;
    /** By what {@link Codec#after} gives for each talker's codec. */
    private final Map<Codec, Encoder> encoders = new HashMap<>(4);

    private final Frame made;
    private final Frame lastGood;
    private final short[] pending;
    private final List<Outlet> outlets = new ArrayList<>(4);

    private Encoder encoder;
    private int pendingSamples;
    private boolean passesBits;
    private boolean encoding;

    Branch(Codec codec) {
        this.codec = codec;
        encoder = encoderFor(codec);
        made = new Frame(codec);
        lastGood = new Frame(codec);
        pending = new short[codec.frameSamples()];
    }

    /** Makes the encoder the first time, which the patch sees to when a participant joins. */
    Encoder encoderFor(Codec source) {
        return encoders.computeIfAbsent(codec.after(source), Codec::newEncoder);
    }

    boolean serves(Participant participant) {
        return participant.endpoint().codec().equals(codec);
    }

    void attach(Outlet outlet, Transmission transmission) {
        if (outlets.contains(outlet)) {
            return;
        }
        if (outlets.isEmpty()) {
            // Gain costs a waveform codec nothing, but is no reason to put speech through a second vocoder.
            passesBits = transmission.source.endpoint().codec().name().equals(codec.name())
                    && (isVocoder() || transmission.source.inlet().keepsLevel());
            encoder = encoderFor(transmission.source.endpoint().codec());
            encoding = false;
            pendingSamples = 0;
            codec.writeSilence(lastGood);
        }
        outlets.add(outlet);
        outlet.begin(transmission);
    }

    void detach(Outlet outlet) {
        outlets.remove(outlet);
    }

    void update(Marks marks) {
        for (int i = 0; i < outlets.size(); i++) {
            outlets.get(i).update(marks);
        }
    }

    void play(Frame frame, Outcome outcome, short[] speech, long dueNanos) {
        if (outlets.isEmpty()) {
            return;
        }
        if (passesBits && outcome == Outcome.DECODED && codec.accepts(frame)) {
            lastGood.copyFrom(frame);
            encoding = false;
            deliver(frame, dueNanos);
        } else if (passesBits && outcome != Outcome.DECODED && isVocoder() && !encoding) {
            fillGap(outcome, dueNanos);
        } else {
            encode(speech, speech.length, dueNanos);
        }
    }

    void playTail(short[] speech, long dueNanos) {
        if (!outlets.isEmpty() && !passesBits) {
            encode(speech, speech.length, dueNanos);
        }
    }

    /** Pushes out what the encoder still holds, and ends the transmission for the listeners. */
    void finish(long nowNanos) {
        if (encoding && !outlets.isEmpty()) {
            int held = pendingSamples + codec.encoderDelaySamples();
            int zeros = Math.floorMod(-held, pending.length) + codec.encoderDelaySamples();
            for (; zeros > 0; zeros -= ZEROS.length) {
                encode(ZEROS, Math.min(zeros, ZEROS.length), nowNanos);
            }
        }
        for (int i = 0; i < outlets.size(); i++) {
            outlets.get(i).finish();
        }
        outlets.clear();
    }

    /** The bits are valid, for listeners that cannot be told of a bad frame; the others get the mark too. */
    private void fillGap(Outcome outcome, long dueNanos) {
        if (outcome == Outcome.REPEATED) {
            made.copyFrom(lastGood);
        } else {
            codec.writeSilence(made);
        }
        made.markDamaged();
        deliver(made, dueNanos);
    }

    private void encode(short[] speech, int samples, long dueNanos) {
        if (!encoding) {
            encoding = true;
            encoder.reset();
        }
        for (int at = 0; at < samples; ) {
            int taken = Math.min(samples - at, pending.length - pendingSamples);
            System.arraycopy(speech, at, pending, pendingSamples, taken);
            at += taken;
            pendingSamples += taken;
            if (pendingSamples == pending.length) {
                pendingSamples = 0;
                encodePending();
                deliver(made, dueNanos);
            }
        }
    }

    private void encodePending() {
        try {
            encoder.encode(pending, 0, made);
        } catch (RuntimeException fault) {
            // The listeners of other codecs must not suffer for it.
            codec.writeSilence(made);
            for (int i = 0; i < outlets.size(); i++) {
                outlets.get(i).fault(fault);
            }
        }
    }

    private void deliver(Frame frame, long dueNanos) {
        for (int i = 0; i < outlets.size(); i++) {
            outlets.get(i).offer(frame, dueNanos);
        }
    }

    private boolean isVocoder() {
        return codec.bytesPerSample() == 0;
    }
}
