package io.crosspatch.codec.tetrapol;

import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Frame;
import java.util.Arrays;

/** The decoder of §6, with concealment, on which the standard is silent. */
final class TetrapolDecoder implements Decoder {
    private static final int MAX_REPEATS = 5;

    /** What is left of the level after each concealed sub-frame, by the number of frames concealed so far. */
    private static final float[] FADES = {0.97f, 0.9f, 0.8f, 0.65f, 0.4f};

    /** How much louder than the recent ones the pulses of a frame with bit errors may be. */
    private static final float DOUBTFUL_RISE = 1.5f;

    private static final int NOISE_SEED = 1;

    private final LarTable larTable;
    private final Parameters parameters = new Parameters();
    private final CipherDetector cipher = new CipherDetector();
    private final LarTrack envelope = new LarTrack();
    private final Excitation excitation = new Excitation();
    private final SynthesisFilter synthesis = new SynthesisFilter();
    private final float[] reflections = new float[Rpcelp.ORDER];
    private final float[] signal = new float[Rpcelp.MAX_SUBFRAME_SAMPLES];

    private int repeats = MAX_REPEATS;
    private float lastPitchGain;
    private float lastPulseGain;
    private int noise = NOISE_SEED;

    TetrapolDecoder(LarTable larTable) {
        this.larTable = larTable;
    }

    @Override
    public Outcome decode(Frame frame, short[] speech, int offset) {
        if (frame.isBad() || frame.length() != Rpcelp.FRAME_BYTES) {
            boolean conceals = repeats < MAX_REPEATS && frame.errorDetail() != CipherDetector.CIPHER_TEXT;
            return conceals ? repeat(speech, offset) : mute(speech, offset);
        }
        boolean wellFormed = Parameters.isWellFormed(frame.bytes());
        if (cipher.mutes(wellFormed)) {
            return mute(speech, offset);
        }
        parameters.read(frame.bytes());
        return play(!wellFormed || frame.correctedBits() > 0, speech, offset);
    }

    private Outcome play(boolean doubtful, short[] speech, int offset) {
        envelope.advance(larTable, parameters.larCodes);
        int at = offset;
        for (int j = 0; j < Rpcelp.SUBFRAMES; j++) {
            Subframe subframe = parameters.subframes[j];
            float loudest = doubtful ? DOUBTFUL_RISE * excitation.pulseEnvelope() : Float.MAX_VALUE;
            lastPitchGain = subframe.pitchGain();
            lastPulseGain = Math.min(subframe.pulseGain(), loudest);
            excitation.decode(subframe, lastPitchGain, lastPulseGain, signal);
            at += synthesize(j, speech, at);
        }
        repeats = 0;
        return Outcome.DECODED;
    }

    /** Carries the last envelope and pitch on, with random pulses to the degree that the speech was unvoiced. */
    private Outcome repeat(short[] speech, int offset) {
        envelope.hold();
        int lagCode = parameters.subframes[Rpcelp.SUBFRAMES - 1].lagCode;
        float fade = FADES[repeats++];
        float voicing = Math.min(1, lastPitchGain);
        int at = offset;
        for (int j = 0; j < Rpcelp.SUBFRAMES; j++) {
            Subframe subframe = parameters.subframes[j];
            subframe.lagCode = lagCode;
            subframe.decimationCode = 0;
            noise = noise * 1664525 + 1013904223;
            subframe.pulseCode = subframe.grid().randomCode(noise);
            lastPulseGain *= fade;
            excitation.decode(subframe, fade * voicing, (1 - voicing) * lastPulseGain, signal);
            at += synthesize(j, speech, at);
        }
        return Outcome.REPEATED;
    }

    private Outcome mute(short[] speech, int offset) {
        Arrays.fill(speech, offset, offset + Rpcelp.FRAME_SAMPLES, (short) 0);
        excitation.reset();
        synthesis.reset();
        repeats = MAX_REPEATS;
        return Outcome.MUTED;
    }

    private int synthesize(int subframe, short[] speech, int offset) {
        int samples = Rpcelp.subframeSamples(subframe);
        envelope.interpolate(subframe, reflections);
        synthesis.filter(reflections, signal, signal, samples);
        for (int k = 0; k < samples; k++) {
            int sample = (int) Math.rint(signal[k] * Rpcelp.PCM_SCALE);
            speech[offset + k] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, sample));
        }
        return samples;
    }

    @Override
    public void reset() {
        cipher.reset();
        envelope.reset();
        excitation.reset();
        synthesis.reset();
        repeats = MAX_REPEATS;
        noise = NOISE_SEED;
    }
}
