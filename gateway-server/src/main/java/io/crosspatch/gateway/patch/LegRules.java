package io.crosspatch.gateway.patch;

import java.time.Duration;

/** How a patch treats one leg, whatever its protocol. The configuration's keys of the same names explain each. */
public record LegRules(Turn turn, Buffering buffering, Voice voice, Level level, IdMap ids) {
    /** When the leg may talk, and when it is talked to. */
    public record Turn(int priority, boolean listenOnly, Duration guardTime, Duration holdBack) {}

    public record Buffering(Duration playoutDelay, Duration bufferLimit, Duration endTimeout) {}

    public record Voice(double thresholdDbov, Duration preRoll, Duration hang) {}

    public record Level(double gainDb, boolean levelControl) {}
}
