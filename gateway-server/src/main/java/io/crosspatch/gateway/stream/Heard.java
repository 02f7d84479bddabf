package io.crosspatch.gateway.stream;

import io.crosspatch.gateway.file.Tally;
import io.crosspatch.gateway.patch.Marks;

/** What became known of one transmission. IDs that it did not give are {@link Marks#UNKNOWN}. */
public final class Heard {
    final Tally tally = new Tally();
    long startNanos;
    int talker;
    int talkgroup;
    String alias = "";
    boolean emergency;
    boolean encrypted;

    Heard() {}

    public Tally tally() {
        return tally;
    }

    /** When its first packet came. */
    public long startNanos() {
        return startNanos;
    }

    public int talker() {
        return talker;
    }

    public int talkgroup() {
        return talkgroup;
    }

    /** A peer's text, which may hold anything. */
    public String alias() {
        return alias;
    }

    public boolean emergency() {
        return emergency;
    }

    public boolean encrypted() {
        return encrypted;
    }
}
