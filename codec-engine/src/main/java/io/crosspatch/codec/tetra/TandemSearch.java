package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.FRAME;
import static io.crosspatch.codec.tetra.Sizes.LOOK_AHEAD;
import static io.crosspatch.codec.tetra.Sizes.ORDER;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAMES;

/** Chooses a {@link TandemEncoder}'s frame: the spectrum and a rough pitch, then each subframe's excitation. */
final class TandemSearch {
    private static final int CARRIED_OVER = ORDER + LOOK_AHEAD;

    private final int[] speech = new int[CARRIED_OVER + FRAME];
    private final TandemSpectrum spectrum;
    private final RoughPitch roughPitch;
    private final TandemExcitation excitation;
    private final Parameters parameters = new Parameters();
    private final LpFilter filter = new LpFilter();

    TandemSearch(Kernels kernels) {
        Correlator correlator = kernels.newCorrelator(Autocorrelation.WINDOW);
        spectrum = new TandemSpectrum(kernels, correlator);
        roughPitch = new RoughPitch(kernels, correlator);
        excitation = new TandemExcitation(kernels, correlator, parameters);
    }

    /** Moves the stream on by a frame, and lends that frame's parameters. */
    Parameters encode(TandemEncoder stream, short[] input, int offset) {
        System.arraycopy(stream.lastSpeech, 0, speech, 0, CARRIED_OVER);
        for (int n = 0; n < FRAME; n++) {
            speech[CARRIED_OVER + n] = input[offset + n] >> 1; // A vocoder leaves no DC to filter out.
        }
        System.arraycopy(speech, FRAME, stream.lastSpeech, 0, CARRIED_OVER);

        spectrum.quantise(speech, speech.length - Autocorrelation.WINDOW, parameters.lspRows);
        stream.envelope.moveToRows(parameters.lspRows);
        int roughLag = roughPitch.estimate(speech, ORDER, stream.lastAtHalfRate);
        for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
            stream.envelope.interpolate(subframe, filter);
            excitation.encode(stream, subframe, filter, speech, ORDER + subframe * SUBFRAME, roughLag);
        }
        return parameters;
    }
}
