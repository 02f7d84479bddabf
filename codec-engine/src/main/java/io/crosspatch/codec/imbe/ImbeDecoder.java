package io.crosspatch.codec.imbe;

import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Frame;
import java.util.Arrays;

/** Decodes good frames, repeats in place of a few bad ones, then mutes (§7.7, §7.8 and flow chart 9). */
final class ImbeDecoder implements Decoder {
    private static final int MAX_REPEATS = 3;
    /** Each repeat is quieter than the last, so that a long gap fades out. */
    private static final float REPEAT_GAIN = 0.85f;

    private final QuantizerValues values = new QuantizerValues();
    private final AmplitudeDecoder amplitudes = new AmplitudeDecoder();
    private final float[] logAmplitudes = new float[Pitch.MAX_HARMONICS + 1];
    private final SpeechModel model = new SpeechModel();
    private final AdaptiveSmoother smoother = new AdaptiveSmoother();
    private final Synthesizer.Voice voice = new Synthesizer.Voice();
    private boolean started;
    private int repeatsLeft;

    @Override
    public Outcome decode(Frame frame, short[] speech, int offset) {
        if (isPlayable(frame)) {
            decodeModel(frame);
            voice.synthesize(model, speech, offset);
            started = true;
            repeatsLeft = MAX_REPEATS;
            return Outcome.DECODED;
        }
        if (repeatsLeft > 0 && !ErrorFigures.callsForMuting(frame)) {
            model.scale(REPEAT_GAIN);
            voice.synthesize(model, speech, offset);
            repeatsLeft--;
            return Outcome.REPEATED;
        }
        if (started) {
            voice.mute(speech, offset);
        } else {
            Arrays.fill(speech, offset, offset + Imbe.FRAME_SAMPLES, (short) 0);
        }
        repeatsLeft = 0;
        return Outcome.MUTED;
    }

    @Override
    public void reset() {
        amplitudes.reset();
        smoother.reset();
        voice.reset();
        started = false;
        repeatsLeft = 0;
    }

    private static boolean isPlayable(Frame frame) {
        return !frame.isBad() && frame.length() == Imbe.FRAME_BYTES && !QuantizerValues.hasReservedPitch(frame.bytes());
    }

    private void decodeModel(Frame frame) {
        values.readFrom(frame.bytes());
        amplitudes.decode(frame, values, logAmplitudes);
        model.set(values, logAmplitudes);
        float energy = AmplitudeEnhancer.enhance(model);
        smoother.smooth(model, energy, frame);
    }
}
