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
    static int of(Kernels kernels, int[] vector, int[] target) {
        long energy = 1 + kernels.energy(vector);
        if (energy > Integer.MAX_VALUE || overflows(vector, target, energy, kernels.energy(target))) {
            return ofLoud(vector, target);
        }
        return ratio(1 + (int) kernels.dot(vector, target, SUBFRAME), (int) energy);
    }

    /** Whether the correlation leaves 32 bits at any point as it is summed. */
    private static boolean overflows(int[] vector, int[] target, long vectorEnergy, long targetEnergy) {
        if (Sums.cannotClip(vectorEnergy, targetEnergy)) {
            return false;
        }
        long correlation = 1;
        for (int n = 0; n < SUBFRAME && correlation == (int) correlation; n++) {
            correlation += (long) vector[n] * target[n];
        }
        return correlation != (int) correlation;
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
