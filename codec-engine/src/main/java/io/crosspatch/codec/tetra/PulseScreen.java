package io.crosspatch.codec.tetra;

/** Tells the search where to look: at promising placings, and of those at the one in ten that might win. */
interface PulseScreen {
    /** Starts a subframe, once its correlations and energies are computed. */
    void prepare();

    /** For each of eight first pulses from this position on, a byte with a bit for each promising second slot. */
    long promisingPairs(int start);

    /** Turns to a pair of pulses, and returns a bit for each promising slot of the third. */
    int promisingThirds(int first, int second);

    /**
     * Drops slots of the third pulse that no fourth can lift above the best so far. It may keep a loser, but never
     * drops a winner.
     */
    int withoutLosers(int thirdSlots, int bestSquare, int bestEnergy);
}
