package io.crosspatch.loadtest.load;

import io.crosspatch.gateway.stream.Faults;
import io.crosspatch.loadtest.rig.Script;
import io.crosspatch.loadtest.rig.Talker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * What each run of a load test does.
 *
 * @param ramp the time over which the channels key up
 * @param settle the time from the last key-up to the start of timing
 * @param duration the time that is measured
 * @param lateLimit a run holds only if 99% of its packets are no later than this
 */
record Plan(Script script, Faults faults, Duration ramp, Duration settle, Duration duration, Duration lateLimit) {
    /** Channels begin at different places in the speech, and at different points of the packet time. */
    List<Talker.Part> parts(int channels) {
        SplittableRandom random = new SplittableRandom(faults.seed());
        List<Talker.Part> parts = new ArrayList<>();
        for (int i = 0; i < channels; i++) {
            Duration start = Duration.ofNanos((long) (random.nextDouble() * (double) ramp.toNanos()));
            Faults own = new Faults(0, faults.loss(), 1, 0, 0, faults.jitter(), Duration.ZERO, random.nextLong());
            parts.add(new Talker.Part(script, random.nextInt(script.packets()), start, end().minus(start), own));
        }
        return parts;
    }

    Duration timingStart() {
        return ramp.plus(settle);
    }

    Duration end() {
        return timingStart().plus(duration);
    }

    /** Whether the gateway should have nothing to conceal. */
    boolean isClean() {
        return faults.loss() == 0 && faults.bitErrors() == 0 && faults.jitter().isZero();
    }
}
