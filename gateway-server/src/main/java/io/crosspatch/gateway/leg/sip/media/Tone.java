package io.crosspatch.gateway.leg.sip.media;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import io.crosspatch.rtp.RtpClock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The signals that a caller hears. */
enum Tone {
    /** The floor, or the PIN, is refused. */
    REFUSED(425, 240),
    /** Key in the PIN; and again, once it is right. */
    PROMPT(1000, 120);

    /** -18 dBov. */
    private static final double AMPLITUDE = 5800;

    private static final int FADE_SAMPLES = 40;

    private record Coding(Tone tone, Codec codec) {}

    private static final Map<Coding, List<Frame>> CODED = new ConcurrentHashMap<>();

    private final int hertz;
    private final int millis;

    Tone(int hertz, int millis) {
        this.hertz = hertz;
        this.millis = millis;
    }

    /** Coded once for each codec, and shared: the frames must not be changed. */
    List<Frame> frames(Codec codec) {
        return CODED.computeIfAbsent(new Coding(this, codec), coding -> encode(codec));
    }

    private List<Frame> encode(Codec codec) {
        int samples = millis * RtpClock.SAMPLES_PER_MILLI;
        Frame[] frames = Frame.array(codec, (samples + codec.encoderDelaySamples() - 1) / codec.frameSamples() + 1);
        short[] sound = new short[frames.length * codec.frameSamples()];
        for (int i = 0; i < samples; i++) {
            double fade = Math.min(1, Math.min(i, samples - i) / (double) FADE_SAMPLES);
            sound[i] = (short) (AMPLITUDE * fade * StrictMath.sin(2 * Math.PI * hertz * i / Codec.SAMPLE_RATE));
        }
        Encoder encoder = codec.newEncoder();
        for (int i = 0; i < frames.length; i++) {
            encoder.encode(sound, i * codec.frameSamples(), frames[i]);
        }
        return List.of(frames);
    }
}
