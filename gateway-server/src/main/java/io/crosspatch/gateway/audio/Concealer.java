package io.crosspatch.gateway.audio;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Frame;
import java.util.Arrays;

/**
 * Gives every codec one behaviour on bad frames: silence before the first good one, then repeat, fade and mute. The
 * repeating is the codec's own; left alone, some would go on for much longer.
 */
public final class Concealer implements Decoder {
    private static final int FULL_LEVEL_SAMPLES = 160;
    private static final int MUTED_AFTER_SAMPLES = 480;

    private final Decoder decoder;
    private final int frameSamples;
    private boolean heardGoodFrame;
    private int concealedSamples;

    public Concealer(Codec codec) {
        decoder = codec.newDecoder();
        frameSamples = codec.frameSamples();
    }

    @Override
    public Outcome decode(Frame frame, short[] speech, int offset) {
        heardGoodFrame |= !frame.isBad();
        if (!heardGoodFrame) {
            return mute(speech, offset);
        }
        Outcome outcome = decoder.decode(frame, speech, offset);
        if (outcome == Outcome.DECODED) {
            concealedSamples = 0;
        }
        if (outcome != Outcome.REPEATED) {
            return outcome;
        }
        if (concealedSamples >= MUTED_AFTER_SAMPLES) {
            return mute(speech, offset);
        }
        for (int i = offset; i < offset + frameSamples; i++) {
            int left = Math.max(0, MUTED_AFTER_SAMPLES - concealedSamples++);
            speech[i] = (short) (speech[i] * Math.min(1f, left / (float) (MUTED_AFTER_SAMPLES - FULL_LEVEL_SAMPLES)));
        }
        return Outcome.REPEATED;
    }

    private Outcome mute(short[] speech, int offset) {
        Arrays.fill(speech, offset, offset + frameSamples, (short) 0);
        return Outcome.MUTED;
    }

    @Override
    public void reset() {
        decoder.reset();
        heardGoodFrame = false;
        concealedSamples = 0;
    }
}
