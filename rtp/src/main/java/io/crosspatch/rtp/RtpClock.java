package io.crosspatch.rtp;

/** Converts between nanoseconds and the 8 kHz sample clock that every stream uses. */
public final class RtpClock {
    public static final long NANOS_PER_SAMPLE = 125_000;
    public static final int SAMPLES_PER_MILLI = 8;

    private RtpClock() {}

    public static long nanos(long samples) {
        return samples * NANOS_PER_SAMPLE;
    }

    public static long samples(long nanos) {
        return nanos / NANOS_PER_SAMPLE;
    }
}
