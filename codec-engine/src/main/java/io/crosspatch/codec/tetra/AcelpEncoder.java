package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.FRAME;
import static io.crosspatch.codec.tetra.Sizes.LOOK_AHEAD;
import static io.crosspatch.codec.tetra.Sizes.ORDER;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAMES;

import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import java.util.Arrays;

/** The standard's encoder: the spectrum and a rough pitch once a frame, then the excitation of each subframe. */
final class AcelpEncoder implements Encoder {
    private static final int FRAME_START = ORDER;
    private static final int CARRIED_OVER = FRAME_START + LOOK_AHEAD;

    /** The filters' history, the frame being coded, and the look-ahead. */
    private final int[] speech = new int[CARRIED_OVER + FRAME];

    private final Kernels kernels;
    private final OffsetFilter offsetFilter = new OffsetFilter();
    private final LpAnalysis lpAnalysis;
    private final LspFinder lspFinder = new LspFinder();
    private final Envelope exactEnvelope = new Envelope();
    private final Envelope codedEnvelope = new Envelope();
    private final OpenLoopPitch openLoopPitch;
    private final ExcitationEncoder excitationEncoder;

    private final Parameters parameters = new Parameters();
    private final LpFilter filter = new LpFilter();
    private final int[] lsps = new int[ORDER];

    AcelpEncoder(Kernels kernels) {
        this.kernels = kernels;
        Correlator correlator = kernels.newCorrelator(Autocorrelation.WINDOW);
        lpAnalysis = new LpAnalysis(kernels, correlator);
        openLoopPitch = new OpenLoopPitch(kernels);
        excitationEncoder = new ExcitationEncoder(kernels, correlator);
    }

    @Override
    public void encode(short[] input, int offset, Frame frame) {
        System.arraycopy(speech, FRAME, speech, 0, CARRIED_OVER);
        offsetFilter.filterFrame(input, offset, speech, CARRIED_OVER);
        encodeSpectrum();
        int roughLag = estimatePitch();
        for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
            codedEnvelope.interpolate(subframe, filter);
            excitationEncoder.encode(subframe, filter, speech, start(subframe), roughLag, parameters);
        }
        parameters.write(frame.bytes());
        frame.setGood(Tetra.FRAME_BYTES);
    }

    private void encodeSpectrum() {
        int[] predictorQ12 = lpAnalysis.analyse(speech, speech.length - Autocorrelation.WINDOW);
        if (lspFinder.tryFind(predictorQ12, lsps)) {
            exactEnvelope.moveTo(lsps);
        } else {
            exactEnvelope.hold();
        }
        LspQuantiser.quantise(kernels, exactEnvelope.lsps(), Codebook.EVEN_WEIGHTS_Q8, parameters.lspRows);
        codedEnvelope.moveToRows(parameters.lspRows);
    }

    private int estimatePitch() {
        for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
            exactEnvelope.interpolate(subframe, filter);
            openLoopPitch.weigh(subframe, filter, speech, start(subframe));
        }
        return openLoopPitch.estimate();
    }

    private static int start(int subframe) {
        return FRAME_START + subframe * SUBFRAME;
    }

    @Override
    public void reset() {
        Arrays.fill(speech, 0);
        offsetFilter.reset();
        lpAnalysis.reset();
        exactEnvelope.reset();
        codedEnvelope.reset();
        openLoopPitch.reset();
        excitationEncoder.reset();
    }
}
