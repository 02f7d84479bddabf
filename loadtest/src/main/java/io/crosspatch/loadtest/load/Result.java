package io.crosspatch.loadtest.load;

import io.crosspatch.loadtest.rig.Scrape;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/**
 * What one run showed. Counts of frames are of the whole run; times and costs are of its measured part.
 *
 * @param refused channels of which nothing came out
 * @param cut channels that stopped before their end
 * @param frames of the other channels
 * @param delay packet in to packet out, in microseconds
 * @param lateness beyond the channel's promptest packet, in microseconds
 * @param counted the growth of the gateway's own metrics
 */
record Result(
        Plan plan,
        int channels,
        long refused,
        long cut,
        Frames frames,
        Histogram delay,
        Histogram lateness,
        List<Second> seconds,
        Scrape counted,
        long collections,
        Generator generator) {
    /**
     * @param withheld lost on purpose, on the way in
     * @param missing never came out
     */
    record Frames(long withheld, long missing) {}

    /**
     * @param cores processor time over real time
     * @param channels the speech that came out, over real time
     */
    record Second(double cores, double channels, double residentBytes, double late99Millis, double lateMostMillis) {}

    record Generator(long packets, double cores, double worstLagMillis) {}

    static final int PROMPT_MICROS = 5000;

    /** Frames that the gateway made up, for whatever reason. */
    long concealedFrames() {
        return (long) (counted.sum("crosspatch_frames_repeated_total") + counted.sum("crosspatch_frames_muted_total"));
    }

    /** Frames that were sent, and were not played or did not come out. */
    long lostFrames() {
        return frames.missing() + Math.max(0, (long) counted.sum("crosspatch_frames_lost_total") - frames.withheld());
    }

    long latePackets() {
        return lateness.getTotalCount() - lateness.getCountBetweenValues(0, PROMPT_MICROS);
    }

    double promptShare() {
        return 1 - (double) latePackets() / (double) lateness.getTotalCount();
    }

    double cores() {
        return seconds.stream().mapToDouble(Second::cores).average().orElse(Double.NaN);
    }

    /** By the speech that came out, so that a gateway which falls behind does not seem cheap. */
    double channelsPerCore() {
        return channels == 0
                ? Double.NaN
                : seconds.stream().mapToDouble(Second::channels).average().orElse(Double.NaN) / cores();
    }

    double residentBytes() {
        return seconds.stream().mapToDouble(Second::residentBytes).max().orElse(Double.NaN);
    }

    double loopBytes() {
        return counted.sum("crosspatch_loop_allocated_bytes_total");
    }

    boolean holds() {
        return refused + cut == 0
                && lostFrames() == 0
                && (concealedFrames() == 0 || !plan.isClean())
                && TimeUnit.MICROSECONDS.toNanos(lateness.getValueAtPercentile(99))
                        <= plan.lateLimit().toNanos();
    }

    static double millis(Histogram micros, double percentile) {
        return micros.getTotalCount() == 0 ? Double.NaN : (double) micros.getValueAtPercentile(percentile) / 1e3;
    }
}
