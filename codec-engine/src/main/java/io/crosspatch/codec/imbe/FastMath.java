package io.crosspatch.codec.imbe;

/** Single-precision functions that are quick, allocate nothing and give the same bits on every platform. */
final class FastMath {
    private static final int MANTISSA_BITS = 23;
    private static final int SQRT_HALF_BITS = Float.floatToRawIntBits(0.70710677f);
    private static final int SINE_BITS = 10;
    private static final float[] SINE = new float[1 << SINE_BITS];

    static {
        for (int i = 0; i < SINE.length; i++) {
            SINE[i] = (float) StrictMath.sin(2 * Math.PI * i / SINE.length);
        }
    }

    private FastMath() {}

    static float sqrt(float x) {
        return (float) Math.sqrt(x);
    }

    /** Quicker than {@link Math#min}, which must care for NaN and negative zero. */
    static float min(float a, float b) {
        return a < b ? a : b;
    }

    /** For positive, normal numbers; within 1e-5. */
    static float log2(float x) {
        int bits = Float.floatToRawIntBits(x);
        int exponent = (bits - SQRT_HALF_BITS) >> MANTISSA_BITS;
        float mantissa = Float.intBitsToFloat(bits - (exponent << MANTISSA_BITS));
        float t = (mantissa - 1) / (mantissa + 1);
        float square = t * t;
        return exponent + t * (2.88539f + square * (0.9617967f + square * 0.5770780f));
    }

    /** For x from -126 to 127; within one part in 100,000. */
    static float exp2(float x) {
        int whole = (int) (x + 127.5f) - 127;
        float f = x - whole;
        float power = 1 + f * (0.6931472f + f * (0.2402265f + f * (0.0555041f + f * (0.0096181f + f * 0.0013334f))));
        return power * Float.intBitsToFloat((whole + 127) << MANTISSA_BITS);
    }

    /** The sine of an angle in 2^-32 turns, which is first rounded down to 1/1024 turn. */
    static float sin(int angle) {
        return SINE[angle >>> (Integer.SIZE - SINE_BITS)];
    }

    /** The twin of {@link #sin}. */
    static float cos(int angle) {
        return sin(angle + (1 << 30));
    }
}
