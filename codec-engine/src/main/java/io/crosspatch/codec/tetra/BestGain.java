package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.FixedPoint.clip16;
import static io.crosspatch.codec.tetra.FixedPoint.clip32;
import static io.crosspatch.codec.tetra.FixedPoint.headroom;
import static io.crosspatch.codec.tetra.FixedPoint.mantissa;
import static io.crosspatch.codec.tetra.Sizes.SUBFRAME;

/** The unquantised gain that brings a vector closest to a target. */
final class BestGain {
    private BestGain() {}

    /** Their correlation over the vector's energy, times 4096; never negative. */
    static int of(int[] vector, int[] target) {
        long correlation = 1;
        long energy = 1;
        long overflow = 0;
        for (int n = 0; n < SUBFRAME; n++) {
            long sample = vector[n];
            correlation += sample * target[n];
            energy += sample * sample;
            overflow |= correlation - (int) correlation;
        }
        if (overflow != 0 || energy > Integer.MAX_VALUE) {
            return ofLoud(vector, target);
        }
        return ratio((int) correlation, (int) energy);
    }

    private static int ofLoud(int[] vector, int[] target) {
        int correlation = 1;
        int energy = 1;
        for (int n = 0; n < SUBFRAME; n++) {
            correlation += (vector[n] * target[n]) >> 6;
            energy += (vector[n] * vector[n]) >> 6;
        }
        return ratio(correlation, energy);
    }

    private static int ratio(int correlation, int energy) {
        if (correlation <= 0) {
            return 0;
        }
        long quotient = ((long) (mantissa(correlation) >> 1) << 15) / mantissa(energy);
        int shift = headroom(correlation) + 2 - headroom(energy);
        return clip16(clip32(shift >= 0 ? quotient >> shift : quotient << -shift));
    }
}
