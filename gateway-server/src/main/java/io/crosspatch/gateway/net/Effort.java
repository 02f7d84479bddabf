package io.crosspatch.gateway.net;

/** The work that a loop has done since it started. */
public interface Effort {
    /** Real time spent in timers, where speech is decoded, encoded and sent. It includes any wait for a processor. */
    long timerNanos();

    /** Processor time for everything, reading sockets too. */
    long cpuNanos();
}
