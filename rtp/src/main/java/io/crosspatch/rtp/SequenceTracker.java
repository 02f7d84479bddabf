package io.crosspatch.rtp;

import java.util.concurrent.TimeUnit;

/**
 * Follows one sender by SSRC and sequence number, through wrap-around and restarts, in the manner of RFC 3550 §A.1.
 *
 * <p>A packet from another SSRC, or from far back, may be a restart or a stray. It is put on probation: only if its
 * successor comes while the old stream stays quiet does the tracker change over.
 */
public final class SequenceTracker {
    /** What a packet is to the stream. */
    public enum Verdict {
        /** The newest so far. */
        NEXT,
        /** Overtaken by a later packet, and not seen before. */
        REORDERED,
        DUPLICATE,
        /** Not of the stream, unless the next packet confirms it. Keep it until then. */
        ON_PROBATION,
        /** The first of a new stream. */
        RESTARTED,
        /** The second of a new stream, whose first is the packet on probation. */
        CONFIRMED
    }

    private static final int WINDOW_PACKETS = Long.SIZE;
    /** Copies of the last few packets are common in networks; a run from further back is a sender that rewound. */
    private static final int RECENT_PACKETS = 16;

    private static final int MAX_DROPOUT_PACKETS = 3000;
    /** Longer than a packet time of 20 ms, so that two senders at once do not take turns. */
    private static final long MIN_QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(30);
    /** Longer than the 180 ms between the bursts of a P25 source. */
    private static final long GONE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private boolean started;
    private int ssrc;
    private long firstSequence;
    private long highestSequence;
    /** Bit n is set if the packet n before the highest has come. */
    private long seen;

    private long received;
    private int lastStep;
    private long lastNanos;
    private long restarts;

    private boolean hasCandidate;
    private int candidateSsrc;
    private int candidateSequence;
    private long candidateNanos;

    public Verdict accept(RtpHeader header, long nowNanos) {
        int sequence = header.sequenceNumber();
        boolean sameSource = started && header.ssrc() == ssrc;
        int ahead = (short) (sequence - highestSequence);
        if (!started || (sameSource ? ahead > MAX_DROPOUT_PACKETS : nowNanos - lastNanos >= GONE_NANOS)) {
            restart(header.ssrc(), sequence, nowNanos);
            return Verdict.RESTARTED;
        }
        if (sameSource && ahead > 0) {
            advance(ahead, nowNanos);
            return Verdict.NEXT;
        }
        if (sameSource && -ahead < WINDOW_PACKETS && (seen & (1L << -ahead)) == 0) {
            seen |= 1L << -ahead;
            firstSequence = Math.min(firstSequence, highestSequence + ahead);
            received++;
            return Verdict.REORDERED;
        }
        boolean follows = hasCandidate
                && nowNanos - candidateNanos < GONE_NANOS
                && header.ssrc() == candidateSsrc
                && (short) (sequence - candidateSequence) == 1;
        if (follows && nowNanos - lastNanos >= MIN_QUIET_NANOS) {
            restart(candidateSsrc, candidateSequence, nowNanos);
            advance(1, nowNanos);
            return Verdict.CONFIRMED;
        }
        boolean replaysAfterPause = header.marker() && nowNanos - lastNanos >= GONE_NANOS;
        if (sameSource && -ahead < RECENT_PACKETS && !replaysAfterPause) {
            return Verdict.DUPLICATE;
        }
        hasCandidate = true;
        candidateSsrc = header.ssrc();
        candidateSequence = sequence;
        candidateNanos = nowNanos;
        return Verdict.ON_PROBATION;
    }

    /** The packets that the newest one jumped over. */
    public int skipped() {
        return lastStep - 1;
    }

    private void restart(int newSsrc, int sequence, long nowNanos) {
        started = true;
        restarts++;
        ssrc = newSsrc;
        firstSequence = sequence;
        highestSequence = sequence - 1L;
        seen = 0;
        received = 0;
        advance(1, nowNanos);
    }

    private void advance(int step, long nowNanos) {
        highestSequence += step;
        seen = (step < WINDOW_PACKETS ? seen << step : 0) | 1;
        lastStep = step;
        received++;
        lastNanos = nowNanos;
        hasCandidate = false;
    }

    /** Whether this is the stream being followed. */
    public boolean follows(int someSsrc) {
        return started && someSsrc == ssrc;
    }

    int ssrc() {
        return ssrc;
    }

    /** Changes whenever the figures below start again. */
    long restarts() {
        return restarts;
    }

    /** The highest sequence number, with the count of its wraps above the low 16 bits. */
    long highestSequence() {
        return highestSequence;
    }

    long expected() {
        return started ? highestSequence - firstSequence + 1 : 0;
    }

    long received() {
        return received;
    }
}
