package io.crosspatch.codec.imbe;

import static io.crosspatch.codec.imbe.Imbe.FRAME_SAMPLES;

import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import java.util.Arrays;

/** Analyses speech (§5) and codes the model that it finds (§6). */
final class ImbeEncoder implements Encoder {
    /** How far the input has run past the point that is analysed. */
    static final int SAMPLES_AFTER_CENTRE = PitchTracker.REACH;

    private static final int CENTRE = Spectrum.WINDOW_REACH;
    /** Noise has no pitch, so it is sent with one whose many harmonics draw its spectrum finely. */
    private static final float UNVOICED_PERIOD_SAMPLES = 96.25f;

    private final float[] history = new float[CENTRE + 1 + SAMPLES_AFTER_CENTRE];
    private final PitchTracker pitchTracker = new PitchTracker();
    private final Spectrum spectrum = new Spectrum();
    private final HarmonicFit fit = new HarmonicFit();
    private final VoicingDetector voicing = new VoicingDetector();
    private final float[] logAmplitudes = new float[Pitch.MAX_HARMONICS + 1];
    private final AmplitudeQuantizer quantizer = new AmplitudeQuantizer();
    private final QuantizerValues values = new QuantizerValues();
    private float highPassState;
    private int sync;

    @Override
    public void encode(short[] speech, int offset, Frame frame) {
        appendHighPassed(speech, offset);
        spectrum.analyse(history, CENTRE);
        pitchTracker.track(history, CENTRE);
        fit.refine(spectrum, pitchTracker.periodSamples());
        int voicedBands = voicing.decide(spectrum, fit, pitchTracker);
        if (voicedBands == 0) {
            fit.fit(spectrum, UNVOICED_PERIOD_SAMPLES);
        }
        values.setPitchIndex(Pitch.index(fit.periodSamples));
        values.setVoicing(voicedBands);
        AmplitudeEstimator.estimate(spectrum, fit, values, logAmplitudes);
        quantizer.quantize(logAmplitudes, values);

        values.setSync(sync); // §6.5
        sync ^= 1;
        values.drainTo(frame.bytes());
        frame.setGood(Imbe.FRAME_BYTES);
    }

    @Override
    public void reset() {
        Arrays.fill(history, 0);
        pitchTracker.reset();
        spectrum.reset();
        voicing.reset();
        quantizer.reset();
        highPassState = 0;
        sync = 0;
    }

    /** Equation 3. */
    private void appendHighPassed(short[] speech, int offset) {
        int kept = history.length - FRAME_SAMPLES;
        System.arraycopy(history, FRAME_SAMPLES, history, 0, kept);
        float state = highPassState;
        for (int n = 0; n < FRAME_SAMPLES; n++) {
            float sample = speech[offset + n];
            history[kept + n] = sample + state;
            state = 0.99f * state - 0.01f * sample;
        }
        // In digital silence the state would decay into subnormal numbers, which are slow.
        highPassState = Math.abs(state) < 1e-6f ? 0 : state;
    }
}
