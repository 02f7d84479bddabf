package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.FRAME;
import static io.crosspatch.codec.tetra.Sizes.LOOK_AHEAD;
import static io.crosspatch.codec.tetra.Sizes.ORDER;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAMES;

import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import java.util.Arrays;

/**
 * Encodes speech that has already been through a vocoder. Its frames are standard, but not those that the standard's
 * encoder would choose: it searches far less, and chooses by measures that suit such speech better.
 */
final class TandemEncoder implements Encoder {
    private static final int FRAME_START = ORDER;
    private static final int CARRIED_OVER = FRAME_START + LOOK_AHEAD;

    /** At half its level: the filters' history, the frame being coded, and the look-ahead. */
    private final int[] speech = new int[CARRIED_OVER + FRAME];

    private final TandemSpectrum spectrum;
    private final Envelope envelope = new Envelope();
    private final RoughPitch roughPitch;
    private final TandemExcitation excitation;
    private final Parameters parameters = new Parameters();
    private final LpFilter filter = new LpFilter();

    TandemEncoder(Kernels kernels) {
        Correlator correlator = kernels.newCorrelator(Autocorrelation.WINDOW);
        spectrum = new TandemSpectrum(kernels, correlator);
        roughPitch = new RoughPitch(kernels, correlator);
        excitation = new TandemExcitation(kernels, correlator);
    }

    @Override
    public void encode(short[] input, int offset, Frame frame) {
        System.arraycopy(speech, FRAME, speech, 0, CARRIED_OVER);
        for (int n = 0; n < FRAME; n++) {
            speech[CARRIED_OVER + n] = input[offset + n] >> 1; // A vocoder leaves no DC to filter out.
        }
        spectrum.quantise(speech, speech.length - Autocorrelation.WINDOW, parameters.lspRows);
        envelope.moveToRows(parameters.lspRows);
        int roughLag = roughPitch.estimate(speech, FRAME_START);
        for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
            envelope.interpolate(subframe, filter);
            excitation.encode(subframe, filter, speech, FRAME_START + subframe * SUBFRAME, roughLag, parameters);
        }
        parameters.write(frame.bytes());
        frame.setGood(Tetra.FRAME_BYTES);
    }

    @Override
    public void reset() {
        Arrays.fill(speech, 0);
        envelope.reset();
        roughPitch.reset();
        excitation.reset();
    }
}
