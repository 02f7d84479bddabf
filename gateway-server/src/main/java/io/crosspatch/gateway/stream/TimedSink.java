package io.crosspatch.gateway.stream;

/** Takes datagrams in the order of their times, which count from the start of the stream. */
interface TimedSink {
    void accept(long dueNanos, byte[] datagram);
}
