package io.crosspatch.codec.imbe;

import static io.crosspatch.codec.imbe.Imbe.FRAME_SAMPLES;

/**
 * Turns models into speech (§11). Where the standard sums an oscillator for each harmonic, this renders one pitch
 * cycle per frame and fades from cycle to cycle along a common phase track, at a cost that does not grow with L.
 */
final class Synthesizer {
    /** Beyond this relative change the pitch jumps instead of gliding (eq. 133, 134). */
    private static final float MAX_GLIDE = 0.1f;

    private static final int GLIDE_FADE_SAMPLES = 160;
    private static final int JUMP_FADE_SAMPLES = 50;
    private static final int NOISE_FADE_SAMPLES = 50;
    private final float[] glideFade = fadeIn(GLIDE_FADE_SAMPLES, 1);
    private final float[] jumpFade = fadeIn(JUMP_FADE_SAMPLES, 1);
    private final float[] noiseFade = fadeIn(NOISE_FADE_SAMPLES, 0.5);

    private final Fft fft = new Fft();
    private final Noise random = new Noise();
    private final float[] samples = new float[FRAME_SAMPLES];
    private Waveforms previous = new Waveforms();
    private Waveforms current = new Waveforms();
    /** The phase of the fundamental at the centre of the previous frame, in 2^-32 turns. */
    private int phase;

    /** A ramp of this length in the middle of the frame, to the power of {@code exponent}. */
    private static float[] fadeIn(int length, double exponent) {
        float[] fade = new float[FRAME_SAMPLES + 1];
        for (int n = 0; n <= FRAME_SAMPLES; n++) {
            double ramp = 0.5 + (n - FRAME_SAMPLES / 2.0) / length;
            fade[n] = (float) StrictMath.pow(Math.max(0, Math.min(1, ramp)), exponent);
        }
        return fade;
    }

    /** Writes the speech from the centre of the previous frame to the centre of this one. */
    void synthesize(SpeechModel model, short[] speech, int offset) {
        current.render(model, random, fft);
        mixNoise();
        addCycles();
        finishFrame(speech, offset);
    }

    /** Lets the previous frame die away into comfort noise (§7.8). */
    void mute(short[] speech, int offset) {
        current.silence();
        mixNoise();
        addCycles();
        for (int n = 0; n < FRAME_SAMPLES; n++) {
            samples[n] += 5 * 0x1p-31f * random.next();
        }
        finishFrame(speech, offset);
    }

    void reset() {
        previous.silence();
        random.reset();
        phase = 0;
    }

    /** The two noises are unrelated, so it is their powers that are faded. */
    private void mixNoise() {
        float[] fadingOut = previous.noise;
        float[] fadingIn = current.noise;
        for (int n = 0; n < FRAME_SAMPLES; n++) {
            samples[n] =
                    noiseFade[FRAME_SAMPLES - n] * fadingOut[n] + noiseFade[n] * fadingIn[n + Fft.SIZE - FRAME_SAMPLES];
        }
    }

    private void addCycles() {
        int previousStep = (int) (0x1p32f / previous.periodSamples);
        int currentStep = (int) (0x1p32f / current.periodSamples);
        if (previous.hasCycle && current.hasCycle && Math.abs(currentStep - previousStep) < MAX_GLIDE * currentStep) {
            glide(previousStep, (currentStep - previousStep) / FRAME_SAMPLES);
            return;
        }
        // The two cycles are in phase where their fades cross.
        int crossing = previous.hasCycle ? phase + previousStep * (FRAME_SAMPLES / 2) : 0;
        if (previous.hasCycle) {
            for (int n = 0; n < (FRAME_SAMPLES + JUMP_FADE_SAMPLES) / 2; n++) {
                samples[n] += (1 - jumpFade[n]) * previous.cycleAt(phase + n * previousStep);
            }
        }
        if (current.hasCycle) {
            phase = crossing + currentStep * (FRAME_SAMPLES / 2);
            for (int n = (FRAME_SAMPLES - JUMP_FADE_SAMPLES) / 2; n < FRAME_SAMPLES; n++) {
                samples[n] += jumpFade[n] * current.cycleAt(phase + (n - FRAME_SAMPLES) * currentStep);
            }
        }
    }

    private void glide(int firstStep, int stepChange) {
        int at = phase;
        for (int n = 0, step = firstStep; n < FRAME_SAMPLES; n++, step += stepChange) {
            float from = previous.cycleAt(at);
            samples[n] += from + glideFade[n] * (current.cycleAt(at) - from);
            at += step;
        }
        phase = at;
    }

    private void finishFrame(short[] speech, int offset) {
        for (int n = 0; n < FRAME_SAMPLES; n++) {
            int aboveMinimum = (int) (samples[n] + 32_768.5f); // so that the cast rounds to nearest
            speech[offset + n] = (short) (Math.max(0, Math.min(65_535, aboveMinimum)) - 32_768);
        }
        Waveforms spare = previous;
        previous = current;
        current = spare;
    }
}
