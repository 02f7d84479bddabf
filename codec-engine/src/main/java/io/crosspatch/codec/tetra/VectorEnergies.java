package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Pulses.SLOTS;
import static io.crosspatch.codec.tetra.Pulses.TRACK_STEP;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;
import static io.crosspatch.codec.tetra.VectorKernels.LANES;
import static io.crosspatch.codec.tetra.VectorKernels.SPECIES;
import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.IntVector;

/** Lays the overlaps out so that those with the eight slots of a track make one vector. */
final class VectorEnergies extends PulseEnergies {
    private static final int ROW = Pulses.SPAN / 2;

    // For each column, the last two samples of the response to a pulse there.
    private final int[] evenSamples = new int[ROW];
    private final int[] oddSamples = new int[ROW];

    /** The sums of the first track, and a zero to move up behind them. */
    private final int[] firstTrack = new int[LANES + 1];

    VectorEnergies(Kernels kernels) {
        super(kernels, ROW * ROW);
    }

    @Override
    int index(int position, int otherPosition) {
        return position * (ROW / 2) + (otherPosition & (TRACK_STEP - 1)) * (SLOTS / 2) + (otherPosition >> 3);
    }

    /** Each row follows from the one below. A track continues the next one's sums, and the last the first's. */
    @Override
    void sumOverlaps(int[] response) {
        for (int position = 0; position < SUBFRAME; position += 2) {
            evenSamples[index(0, position)] = response[SUBFRAME - 2 - position];
            oddSamples[index(0, position)] = response[SUBFRAME - 1 - position];
        }
        IntVector track0 = IntVector.zero(SPECIES);
        IntVector track1 = track0;
        IntVector track2 = track0;
        IntVector track3 = track0;
        for (int n = 0; n < SUBFRAME; n += 2) {
            IntVector even = IntVector.broadcast(SPECIES, response[n]);
            IntVector odd = IntVector.broadcast(SPECIES, response[n + 1]);
            track0.intoArray(firstTrack, 0);
            track0 = IntVector.fromArray(SPECIES, evenSamples, 0)
                    .mul(even)
                    .add(IntVector.fromArray(SPECIES, oddSamples, 0).mul(odd))
                    .add(track1);
            track1 = IntVector.fromArray(SPECIES, evenSamples, LANES)
                    .mul(even)
                    .add(IntVector.fromArray(SPECIES, oddSamples, LANES).mul(odd))
                    .add(track2);
            track2 = IntVector.fromArray(SPECIES, evenSamples, 2 * LANES)
                    .mul(even)
                    .add(IntVector.fromArray(SPECIES, oddSamples, 2 * LANES).mul(odd))
                    .add(track3);
            track3 = IntVector.fromArray(SPECIES, evenSamples, 3 * LANES)
                    .mul(even)
                    .add(IntVector.fromArray(SPECIES, oddSamples, 3 * LANES).mul(odd))
                    .add(IntVector.fromArray(SPECIES, firstTrack, 1));
            int row = index(SUBFRAME - 2 - n, 0);
            track0.lanewise(ASHR, 15).intoArray(overlaps, row);
            track1.lanewise(ASHR, 15).intoArray(overlaps, row + LANES);
            track2.lanewise(ASHR, 15).intoArray(overlaps, row + 2 * LANES);
            track3.lanewise(ASHR, 15).intoArray(overlaps, row + 3 * LANES);
        }
    }
}
