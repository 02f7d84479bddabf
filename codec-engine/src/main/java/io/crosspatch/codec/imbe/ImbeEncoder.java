package io.crosspatch.codec.imbe;

import static io.crosspatch.codec.imbe.Imbe.FRAME_SAMPLES;

import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import java.util.Arrays;

/** Analyses speech (§5) and codes the model that it finds (§6). */
final class ImbeEncoder implements Encoder {
    /** How far the input has run past the point that is analysed. */
    static final int SAMPLES_AFTER_CENTRE = PitchTracker.LOOK_AHEAD_FRAMES * FRAME_SAMPLES + PitchErrorFunction.REACH;

    private static final int CENTRE = Spectrum.REACH;
    /** Just below the least that b2 can say, so that digital silence has a logarithm. */
    private static final float MIN_SQUARED_AMPLITUDE = 0.015f;

    private final float[] history = new float[CENTRE + 1 + SAMPLES_AFTER_CENTRE];
    private final PitchTracker pitchTracker = new PitchTracker();
    private final Spectrum spectrum = new Spectrum();
    private final VoicingDetector voicing = new VoicingDetector();
    private final float[] logAmplitudes = new float[Pitch.MAX_HARMONICS + 1];
    private final AmplitudeQuantizer quantizer = new AmplitudeQuantizer();
    private final QuantizerValues values = new QuantizerValues();
    private float highPassState;
    private int sync;

    @Override
    public void encode(short[] speech, int offset, Frame frame) {
        appendHighPassed(speech, offset);
        pitchTracker.track(history, CENTRE);
        spectrum.analyse(history, CENTRE);
        float period = spectrum.refine(pitchTracker.periodSamples());
        values.setPitchIndex(Pitch.index(period));

        int harmonics = values.layout().harmonics;
        spectrum.fit(period, harmonics);
        values.setVoicing(voicing.decide(spectrum, harmonics, period, pitchTracker.error()));
        for (int l = 1; l <= harmonics; l++) {
            float squaredAmplitude = spectrum.squaredAmplitude(l, period, values.isVoiced(l));
            logAmplitudes[l] = 0.5f * FastMath.log2(squaredAmplitude + MIN_SQUARED_AMPLITUDE);
        }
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
