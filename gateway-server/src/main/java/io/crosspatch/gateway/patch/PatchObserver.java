package io.crosspatch.gateway.patch;

/** Watches a patch from its own thread, so it may not allocate, lock or block. What it is given is only lent. */
public interface PatchObserver {
    /** A transmission was given the floor. */
    default void started(Transmission transmission) {}

    /** The next frame of the transmission, as its listeners get it before encoding. */
    default void heard(short[] speech, int samples) {}

    /** A transmission is over, whether or not it ever had the floor. */
    default void ended(Transmission transmission) {}

    /** Decoding and encoding one step of playout, 20 to 60 ms of speech, took this long. */
    default void processed(long nanos) {}

    /** A packet left this long after it was due. */
    default void sent(long latenessNanos) {}
}
