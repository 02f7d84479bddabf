package io.crosspatch.gateway.net;

import java.time.Duration;

/** The waits between tries that go on for ever: 1 s, doubling to 30 s. */
public final class Backoff {
    private static final Duration FIRST = Duration.ofSeconds(1);
    private static final Duration LONGEST = Duration.ofSeconds(30);

    private long nextNanos = FIRST.toNanos();

    public long nextNanos() {
        long wait = nextNanos;
        nextNanos = Math.min(2 * wait, LONGEST.toNanos());
        return wait;
    }

    /** A try succeeded. */
    public void reset() {
        nextNanos = FIRST.toNanos();
    }
}
