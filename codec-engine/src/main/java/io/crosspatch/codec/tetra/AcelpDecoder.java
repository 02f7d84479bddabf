package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip16;
import static io.crosspatch.codec.tetra.Sizes.ORDER;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAMES;

import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Frame;
import java.util.Arrays;

/** The standard's decoder. A bad frame repeats the last spectrum, lag and pulses, at a falling level. */
final class AcelpDecoder implements Decoder {
    private static final int INITIAL_LAG_THIRDS = 3 * 60;

    private final Parameters lastGood = new Parameters();
    private final Envelope envelope = new Envelope();
    private final Excitation excitation;
    private final int[] synthesisMemory = new int[ORDER];
    private int lagThirds = INITIAL_LAG_THIRDS;
    private boolean started;
    private boolean heardGoodFrame;

    // Working storage, which carries nothing from one subframe to the next.
    private final LpFilter synthesis = new LpFilter();
    private final int[] halfSpeech = new int[SUBFRAME];

    AcelpDecoder(Kernels kernels) {
        excitation = new Excitation(kernels, kernels.newCorrelator(AdaptiveCodebook.MAX_CORRELATED));
    }

    @Override
    public Outcome decode(Frame frame, short[] speech, int offset) {
        if (frame.isBad() || frame.length() != Tetra.FRAME_BYTES) {
            conceal(speech, offset);
            return heardGoodFrame ? Outcome.REPEATED : Outcome.MUTED;
        }
        lastGood.read(frame.bytes());
        envelope.moveToRows(lastGood.lspRows);
        for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
            lagThirds = lastGood.lagThirds(subframe);
            excitation.gains.select(lastGood.gainRows[subframe]);
            synthesise(subframe, speech, offset + subframe * SUBFRAME);
        }
        started = true;
        heardGoodFrame = true;
        return Outcome.DECODED;
    }

    private void conceal(short[] speech, int offset) {
        envelope.hold();
        if (!started) {
            envelope.lsps()[0] = 0; // An oddity of the reference program, which shows in the frames that follow.
            started = true;
        }
        lagThirds = 3 * Lag.samples(lagThirds);
        for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
            excitation.gains.fade();
            synthesise(subframe, speech, offset + subframe * SUBFRAME);
        }
    }

    private void synthesise(int subframe, short[] speech, int offset) {
        envelope.interpolate(subframe, synthesis);
        excitation.setLag(synthesis, lagThirds);
        excitation.setPulses(synthesis, lastGood.pulseCodes[subframe]);
        synthesis.synthesiseAndRemember(excitation.finish(), synthesisMemory, halfSpeech);
        for (int n = 0; n < SUBFRAME; n++) {
            speech[offset + n] = (short) clip16(2 * halfSpeech[n]);
        }
    }

    @Override
    public void reset() {
        Arrays.fill(lastGood.pulseCodes, 0);
        envelope.reset();
        excitation.reset();
        Arrays.fill(synthesisMemory, 0);
        lagThirds = INITIAL_LAG_THIRDS;
        started = false;
        heardGoodFrame = false;
    }
}
