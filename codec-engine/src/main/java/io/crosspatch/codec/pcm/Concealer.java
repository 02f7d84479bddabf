package io.crosspatch.codec.pcm;

import static io.crosspatch.codec.pcm.WaveformCodec.FRAME_SAMPLES;

import io.crosspatch.codec.Decoder.Outcome;
import java.util.Arrays;

/**
 * Fills gaps in a waveform by repeating its last pitch period: at full level for 10 ms, then fading to silence at 60
 * ms. Those are the times of G.711 appendix I, but no speech is held back, so nothing is delayed.
 */
final class Concealer {
    private static final int MIN_PERIOD = 32;
    private static final int MAX_PERIOD = 140;
    private static final int MATCH_SAMPLES = 80;
    private static final int HISTORY_SAMPLES = MAX_PERIOD + MATCH_SAMPLES;

    private static final int FADE_START = 80;
    private static final int FADE_END = 480;
    private static final int JOIN_SAMPLES = 24;

    private final short[] history = new short[HISTORY_SAMPLES];
    private final float[] cycle = new float[MAX_PERIOD];
    private int period = MIN_PERIOD;
    private int gapSamples;
    private boolean heardSpeech;

    /** Takes note of a good frame. Only after a gap does it change it, to fade its first 3 ms in. */
    void passGoodFrame(short[] speech, int offset) {
        if (gapSamples > 0) {
            for (int i = 0; i < JOIN_SAMPLES; i++) {
                float share = (i + 1f) / (JOIN_SAMPLES + 1);
                speech[offset + i] = saturate(share * speech[offset + i] + (1 - share) * substitute(gapSamples + i));
            }
            gapSamples = 0;
        }
        heardSpeech = true;
        remember(speech, offset);
    }

    /** Writes one frame in place of a lost one. */
    Outcome fillGap(short[] speech, int offset) {
        if (!heardSpeech || gapSamples >= FADE_END) {
            Arrays.fill(speech, offset, offset + FRAME_SAMPLES, (short) 0);
            remember(speech, offset);
            return Outcome.MUTED;
        }
        if (gapSamples == 0) {
            period = findPeriod();
            cutCycle();
        }
        for (int i = 0; i < FRAME_SAMPLES; i++) {
            speech[offset + i] = saturate(substitute(gapSamples++));
        }
        remember(speech, offset);
        return Outcome.REPEATED;
    }

    void reset() {
        Arrays.fill(history, (short) 0);
        gapSamples = 0;
        heardSpeech = false;
    }

    /** The lag at which the past best matches the latest speech, by normalised correlation. */
    private int findPeriod() {
        int best = MAX_PERIOD;
        double bestMatch = 0;
        for (int lag = MIN_PERIOD; lag <= MAX_PERIOD; lag++) {
            long correlation = 0;
            long energy = 1;
            for (int i = HISTORY_SAMPLES - MATCH_SAMPLES; i < HISTORY_SAMPLES; i++) {
                long earlier = history[i - lag];
                correlation += earlier * history[i];
                energy += earlier * earlier;
            }
            double match = correlation / Math.sqrt((double) energy);
            if (match > bestMatch) {
                bestMatch = match;
                best = lag;
            }
        }
        return best;
    }

    /** Copies the last period, and bends its start so that it follows its own end without a step. */
    private void cutCycle() {
        int start = HISTORY_SAMPLES - period;
        float step = history[HISTORY_SAMPLES - 1] - history[start - 1];
        float bendSamples = period / 4f;
        for (int i = 0; i < period; i++) {
            cycle[i] = history[start + i] + step * Math.max(0, 1 - (i + 1) / bendSamples);
        }
    }

    private float substitute(int samplesIntoGap) {
        float gain = (float) (FADE_END - samplesIntoGap) / (FADE_END - FADE_START);
        return cycle[samplesIntoGap % period] * Math.max(0, Math.min(1, gain));
    }

    private void remember(short[] speech, int offset) {
        System.arraycopy(history, FRAME_SAMPLES, history, 0, HISTORY_SAMPLES - FRAME_SAMPLES);
        System.arraycopy(speech, offset, history, HISTORY_SAMPLES - FRAME_SAMPLES, FRAME_SAMPLES);
    }

    private static short saturate(float sample) {
        return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(sample)));
    }
}
