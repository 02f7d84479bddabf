package io.crosspatch.codec.tetrapol;

import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import java.util.Arrays;

/**
 * Codes speech by analysis through synthesis: it runs a decoder, and picks the codes whose weighted error is least. The
 * frames are standard, but the search is not that of §5.11 to §5.19, which ignores the filters' memory.
 */
final class TetrapolEncoder implements Encoder {
    private static final int MAX = Rpcelp.MAX_SUBFRAME_SAMPLES;
    private static final int KEPT_SAMPLES = LpcAnalysis.WINDOW_SAMPLES - Rpcelp.FRAME_SAMPLES;

    private final LarTable larTable;
    private final LpcAnalysis analysis;
    private final Parameters parameters = new Parameters();
    private final LarTrack trueEnvelope = new LarTrack();
    private final LarTrack codedEnvelope = new LarTrack();
    private final Excitation excitation = new Excitation();
    private final SynthesisFilter synthesis = new SynthesisFilter();
    private final SynthesisFilter trial = new SynthesisFilter();
    private final Weighting weighting = new Weighting();
    private final Target target = new Target();
    private final LagSearch lagSearch = new LagSearch(excitation);
    private final PulseSearch pulseSearch = new PulseSearch(target);

    private final float[] window = new float[LpcAnalysis.WINDOW_SAMPLES];
    private final float[] reflections = new float[Rpcelp.ORDER];
    private final float[] impulseResponse = new float[Response.TAPS];
    private final float[] signal = new float[MAX];

    TetrapolEncoder(LarTable larTable) {
        this.larTable = larTable;
        analysis = new LpcAnalysis(larTable);
    }

    @Override
    public void encode(short[] speech, int offset, Frame frame) {
        takeIn(speech, offset);
        analysis.analyse(window, reflections, parameters.larCodes);
        trueEnvelope.advance(reflections);
        codedEnvelope.advance(larTable, parameters.larCodes);
        int start = KEPT_SAMPLES - Rpcelp.LOOK_AHEAD_SAMPLES;
        for (int j = 0; j < Rpcelp.SUBFRAMES; j++) {
            trueEnvelope.interpolate(j, reflections);
            weighting.tune(reflections);
            codedEnvelope.interpolate(j, reflections);
            encodeSubframe(start, parameters.subframes[j]);
            start += parameters.subframes[j].samples;
        }
        parameters.write(frame.bytes());
        frame.setGood(Rpcelp.FRAME_BYTES);
    }

    private void takeIn(short[] speech, int offset) {
        System.arraycopy(window, Rpcelp.FRAME_SAMPLES, window, 0, KEPT_SAMPLES);
        for (int k = 0; k < Rpcelp.FRAME_SAMPLES; k++) {
            window[KEPT_SAMPLES + k] = speech[offset + k] / Rpcelp.PCM_SCALE;
        }
    }

    private void encodeSubframe(int start, Subframe subframe) {
        int samples = subframe.samples;
        findImpulseResponse();
        findErrorWithoutExcitation(start, samples);
        target.set(impulseResponse, signal, samples);

        int lagCode = lagSearch.search(target, signal);
        pulseSearch.search(lagCode, signal, subframe);

        excitation.complete(subframe, subframe.pitchGain(), subframe.pulseGain(), signal);
        synthesis.filter(reflections, signal, signal, samples);
        subtractFromSpeech(start, samples);
        weighting.remember(signal, samples);
    }

    private void findImpulseResponse() {
        weighting.impulseResponse(impulseResponse);
        trial.reset();
        trial.filter(reflections, impulseResponse, impulseResponse, Response.TAPS);
    }

    private void findErrorWithoutExcitation(int start, int samples) {
        Arrays.fill(signal, 0);
        trial.copyFrom(synthesis);
        trial.filter(reflections, signal, signal, samples);
        subtractFromSpeech(start, samples);
        weighting.weigh(signal, samples);
    }

    private void subtractFromSpeech(int start, int samples) {
        for (int k = 0; k < samples; k++) {
            signal[k] = window[start + k] - signal[k];
        }
    }

    @Override
    public void reset() {
        Arrays.fill(window, 0);
        trueEnvelope.reset();
        codedEnvelope.reset();
        excitation.reset();
        synthesis.reset();
        weighting.reset();
    }
}
