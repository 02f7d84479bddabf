package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Pulses.FOURTH_TRACK;
import static io.crosspatch.codec.tetra.Pulses.SECOND_TRACK;
import static io.crosspatch.codec.tetra.Pulses.SLOTS;
import static io.crosspatch.codec.tetra.Pulses.THIRD_TRACK;
import static io.crosspatch.codec.tetra.Pulses.TRACK_STEP;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;
import static io.crosspatch.codec.tetra.VectorKernels.LANES;
import static io.crosspatch.codec.tetra.VectorKernels.SPECIES;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.OR;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/** Rates the eight slots of the third pulse in one vector, against each fourth pulse in turn. */
final class VectorScreen implements PulseScreen {
    private static final int[] SLOT_BITS = {1, 2, 4, 8, 16, 32, 64, 128};

    private final PulseCorrelations correlations;
    private final VectorEnergies energies;

    // Correlations by slot: the first pulse's summed over both delays, the others' prompt and then delayed.
    private final int[] firsts = new int[Pulses.SPAN / 2];
    private final int[] thirds = new int[2 * SLOTS];
    private final int[] fourths = new int[2 * SLOTS];

    // What a pulse adds to the energy by itself, and what a fourth adds against the pair.
    private final int[] ownOfThirds = new int[SLOTS];
    private final int[] ownOfFourths = new int[SLOTS];
    private final int[] againstPair = new int[SLOTS];

    private final int[] secondSlots = new int[LANES];
    private int first;
    private int second;

    VectorScreen(PulseCorrelations correlations, VectorEnergies energies) {
        this.correlations = correlations;
        this.energies = energies;
    }

    @Override
    public void prepare() {
        for (int i = 0; i < SUBFRAME / 2; i++) {
            firsts[i] = correlations.ofFirst(2 * i) + correlations.ofFirst(2 * i + 1);
        }
        for (int slot = 0; slot < SLOTS; slot++) {
            int third = THIRD_TRACK + TRACK_STEP * slot;
            int fourth = FOURTH_TRACK + TRACK_STEP * slot;
            thirds[slot] = correlations.at(third);
            thirds[SLOTS + slot] = correlations.at(third + 1);
            fourths[slot] = correlations.at(fourth);
            fourths[SLOTS + slot] = correlations.at(fourth + 1);
            ownOfThirds[slot] = energies.overlap(third, third) << 12;
            ownOfFourths[slot] = energies.overlap(fourth, fourth) << 12;
        }
    }

    @Override
    public long promisingPairs(int start) {
        IntVector sums = IntVector.fromArray(SPECIES, firsts, start / 2);
        IntVector threshold = IntVector.broadcast(SPECIES, correlations.pairThreshold);
        IntVector slots = IntVector.zero(SPECIES);
        for (int slot = SLOTS - 1; slot >= 0; slot--) {
            IntVector pairs = sums.sub(correlations.bothDelays(SECOND_TRACK + TRACK_STEP * slot));
            slots = slots.add(slots).sub(threshold.sub(pairs.abs()).lanewise(ASHR, 31));
        }
        slots.intoArray(secondSlots, 0);
        long masks = 0;
        for (int i = Math.min(LANES, (SUBFRAME - start) / 2) - 1; i >= 0; i--) {
            masks = masks << SLOTS | secondSlots[i];
        }
        return masks;
    }

    @Override
    public int promisingThirds(int first, int second) {
        this.first = first;
        this.second = second;
        IntVector triples = IntVector.fromArray(SPECIES, thirds, 0)
                .add(IntVector.fromArray(SPECIES, thirds, SLOTS))
                .add(firsts[first >> 1] - correlations.bothDelays(second));
        return IntVector.broadcast(SPECIES, correlations.tripleThreshold)
                .sub(triples.abs())
                .lanewise(ASHR, 31)
                .and(IntVector.fromArray(SPECIES, SLOT_BITS, 0))
                .reduceLanes(OR);
    }

    /** The sums are those of {@link PulseEnergies} and {@link PulseSearch}. A lane's sign bit says that it may win. */
    @Override
    public int withoutLosers(int thirdSlots, int bestSquare, int bestEnergy) {
        int[] overlaps = energies.overlaps;
        IntVector prompt = IntVector.fromArray(SPECIES, thirds, 0).add(correlations.ofPair(first, second, 0));
        IntVector delayed = IntVector.fromArray(SPECIES, thirds, SLOTS).add(correlations.ofPair(first, second, 1));
        VectorMask<Integer> delays = prompt.abs().lt(delayed.abs());
        IntVector tripleCorrelation = prompt.blend(delayed, delays);
        IntVector tripleEnergy = IntVector.fromArray(SPECIES, overlaps, energies.index(first, THIRD_TRACK))
                .mul(PulseEnergies.ROOT_TWO_Q13)
                .sub(IntVector.fromArray(SPECIES, overlaps, energies.index(second, THIRD_TRACK))
                        .lanewise(LSHL, 13))
                .add(IntVector.fromArray(SPECIES, ownOfThirds, 0))
                .add(energies.ofPair(first, second) << 15)
                .lanewise(ASHR, 16);
        IntVector.fromArray(SPECIES, overlaps, energies.index(second, FOURTH_TRACK))
                .lanewise(LSHL, 13)
                .sub(IntVector.fromArray(SPECIES, overlaps, energies.index(first, FOURTH_TRACK))
                        .mul(PulseEnergies.ROOT_TWO_Q13))
                .add(IntVector.fromArray(SPECIES, ownOfFourths, 0))
                .intoArray(againstPair, 0);

        IntVector mayWin =
                IntVector.broadcast(SPECIES, PulseEnergies.SAFE_TRIPLE_ENERGY).sub(tripleEnergy.abs());
        IntVector base = tripleEnergy.lanewise(LSHL, 16);
        for (int slot = 0; slot < SLOTS; slot++) {
            int withThirds = energies.index(FOURTH_TRACK + TRACK_STEP * slot, THIRD_TRACK);
            IntVector energy = base.add(againstPair[slot])
                    .sub(IntVector.fromArray(SPECIES, overlaps, withThirds).lanewise(LSHL, 13))
                    .lanewise(ASHR, 16);
            IntVector fourth = IntVector.broadcast(SPECIES, fourths[slot])
                    .blend(IntVector.broadcast(SPECIES, fourths[SLOTS + slot]), delays);
            IntVector correlation = tripleCorrelation.sub(fourth).lanewise(ASHR, 1);
            IntVector square = correlation.mul(correlation).lanewise(ASHR, 15);
            mayWin = energy.mul(bestSquare).sub(square.mul(bestEnergy)).or(mayWin);
        }
        return thirdSlots
                & mayWin.lanewise(ASHR, 31)
                        .and(IntVector.fromArray(SPECIES, SLOT_BITS, 0))
                        .reduceLanes(OR);
    }
}
