package io.crosspatch.codec.imbe;

import static io.crosspatch.codec.imbe.Imbe.FRAME_SAMPLES;

/**
 * Turns models into speech (§11). Where the standard sums an oscillator for each harmonic, this renders one pitch
 * cycle per frame and fades from cycle to cycle along a common phase track, at a cost that does not grow with L.
 */
final class Synthesizer {
    /** Beyond this relative change the pitch jumps instead of gliding (compare eq. 133 and 134). */
    private static final float MAX_GLIDE = 0.18f;

    private static final Fade CYCLE_FADE = new Fade(108, 26, 1);
    /** Two frames' noises are unrelated, so it is their powers that must add up. */
    private static final Fade NOISE_FADE = new Fade(46, 38, 0.5);

    private static final float COMFORT_NOISE_PEAK = 5;

    /** The streams of a thread share one, whose working storage thus stays in the processor's cache. */
    private static final ThreadLocal<Synthesizer> PER_THREAD = ThreadLocal.withInitial(Synthesizer::new);

    /** What a stream carries from frame to frame. */
    static final class Voice {
        private final Noise random = new Noise();
        private final Waveforms previous = new Waveforms();

        /** The phase of the fundamental at the centre of the previous frame, in 2^-32 turns. */
        private int phase;

        Voice() {
            PER_THREAD.get(); // Now, rather than with the first frame.
        }

        /** Writes the speech from the centre of the previous frame to the centre of this one. */
        void synthesize(SpeechModel model, short[] speech, int offset) {
            PER_THREAD.get().synthesize(this, model, speech, offset);
        }

        /** Lets the previous frame die away into comfort noise (§7.8). */
        void mute(short[] speech, int offset) {
            PER_THREAD.get().mute(this, speech, offset);
        }

        void reset() {
            previous.silence();
            random.reset();
        }
    }

    private final Fft fft = new Fft();
    private final Waveforms current = new Waveforms();
    private final float[] samples = new float[FRAME_SAMPLES];
    private final float[] fadeIn = new float[FRAME_SAMPLES];
    private final float[] fadeOut = new float[FRAME_SAMPLES];

    private Synthesizer() {}

    private void synthesize(Voice voice, SpeechModel model, short[] speech, int offset) {
        current.render(model, voice.random, fft);
        mixNoises(voice.previous);
        voice.phase = addCycles(voice.previous, voice.phase);
        finishFrame(voice, speech, offset);
    }

    private void mute(Voice voice, short[] speech, int offset) {
        current.silence();
        mixNoises(voice.previous);
        voice.phase = addCycles(voice.previous, voice.phase);
        for (int n = 0; n < FRAME_SAMPLES; n++) {
            samples[n] += COMFORT_NOISE_PEAK * 0x1p-31f * voice.random.next();
        }
        finishFrame(voice, speech, offset);
    }

    private void mixNoises(Waveforms previous) {
        int delay = NOISE_FADE.delaySamples(previous.noiseLevel, current.noiseLevel);
        // With one index for all arrays, the JIT compiler makes vector instructions of the loop.
        NOISE_FADE.copy(delay, fadeIn, fadeOut);
        System.arraycopy(current.noise, Fft.SIZE - FRAME_SAMPLES, samples, 0, FRAME_SAMPLES);
        float[] fading = previous.noise;
        for (int n = 0; n < FRAME_SAMPLES; n++) {
            samples[n] = fadeOut[n] * fading[n] + fadeIn[n] * samples[n];
        }
    }

    /** Returns the phase at the end, as do the two ways below. */
    private int addCycles(Waveforms previous, int phase) {
        int delay = CYCLE_FADE.delaySamples(previous.level, current.level);
        int stepChange = current.phaseStep - previous.phaseStep;
        if (previous.hasCycle && current.hasCycle && Math.abs(stepChange) < MAX_GLIDE * current.phaseStep) {
            return glide(previous, phase, stepChange / FRAME_SAMPLES, delay);
        }
        return jump(previous, phase, delay);
    }

    /** Plays both cycles at one pitch, which moves evenly from the old to the new (eq. 136). */
    private int glide(Waveforms previous, int phase, int stepChangePerSample, int delay) {
        int at = phase;
        int step = previous.phaseStep;
        for (int n = 0; n < FRAME_SAMPLES; n++) {
            float from = previous.cycleAt(at);
            samples[n] += from + CYCLE_FADE.in(n, delay) * (current.cycleAt(at) - from);
            at += step;
            step += stepChangePerSample;
        }
        return at;
    }

    /** Plays each cycle at its own pitch, in phase with the other at the middle of the frame (eq. 131 to 133). */
    private int jump(Waveforms previous, int phase, int delay) {
        int middle = FRAME_SAMPLES / 2;
        int phaseAtMiddle = previous.hasCycle ? phase + middle * previous.phaseStep : 0;
        if (previous.hasCycle) {
            for (int n = 0; n < FRAME_SAMPLES; n++) {
                samples[n] += CYCLE_FADE.out(n, delay) * previous.cycleAt(phase + n * previous.phaseStep);
            }
        }
        if (current.hasCycle) {
            for (int n = 0; n < FRAME_SAMPLES; n++) {
                samples[n] +=
                        CYCLE_FADE.in(n, delay) * current.cycleAt(phaseAtMiddle + (n - middle) * current.phaseStep);
            }
        }
        return phaseAtMiddle + middle * current.phaseStep;
    }

    private void finishFrame(Voice voice, short[] speech, int offset) {
        for (int n = 0; n < FRAME_SAMPLES; n++) {
            int aboveMinimum = (int) (samples[n] + 32_768.5f); // so that the cast rounds to nearest
            speech[offset + n] = (short) (Math.max(0, Math.min(65_535, aboveMinimum)) - 32_768);
        }
        voice.previous.copyFrom(current);
    }
}
