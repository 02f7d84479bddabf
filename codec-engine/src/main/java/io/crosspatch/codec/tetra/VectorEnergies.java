package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Pulses.SLOTS;
import static io.crosspatch.codec.tetra.Pulses.TRACK_STEP;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;
import static io.crosspatch.codec.tetra.VectorKernels.LANES;
import static io.crosspatch.codec.tetra.VectorKernels.SPECIES;
import static jdk.incubator.vector.VectorOperators.ASHR;

import java.util.Arrays;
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
        Arrays.fill(firstTrack, 0);
        IntVector even0 = IntVector.fromArray(SPECIES, evenSamples, 0);
        IntVector even1 = IntVector.fromArray(SPECIES, evenSamples, LANES);
        IntVector even2 = IntVector.fromArray(SPECIES, evenSamples, 2 * LANES);
        IntVector even3 = IntVector.fromArray(SPECIES, evenSamples, 3 * LANES);
        IntVector odd0 = IntVector.fromArray(SPECIES, oddSamples, 0);
        IntVector odd1 = IntVector.fromArray(SPECIES, oddSamples, LANES);
        IntVector odd2 = IntVector.fromArray(SPECIES, oddSamples, 2 * LANES);
        IntVector odd3 = IntVector.fromArray(SPECIES, oddSamples, 3 * LANES);
        IntVector track0 = IntVector.zero(SPECIES);
        IntVector track1 = track0;
        IntVector track2 = track0;
        IntVector track3 = track0;
        for (int n = 0; n < SUBFRAME; n += 2) {
            int even = response[n];
            int odd = response[n + 1];
            track0 = even0.mul(even).add(odd0.mul(odd)).add(track1);
            track1 = even1.mul(even).add(odd1.mul(odd)).add(track2);
            track2 = even2.mul(even).add(odd2.mul(odd)).add(track3);
            track3 = even3.mul(even).add(odd3.mul(odd)).add(IntVector.fromArray(SPECIES, firstTrack, 1));
            track0.intoArray(firstTrack, 0);
            int row = index(SUBFRAME - 2 - n, 0);
            track0.lanewise(ASHR, 15).intoArray(overlaps, row);
            track1.lanewise(ASHR, 15).intoArray(overlaps, row + LANES);
            track2.lanewise(ASHR, 15).intoArray(overlaps, row + 2 * LANES);
            track3.lanewise(ASHR, 15).intoArray(overlaps, row + 3 * LANES);
        }
    }
}
