package io.crosspatch.gateway.leg.usrp;

import static io.crosspatch.gateway.leg.usrp.UsrpHeader.PACKET_SAMPLES;

import io.crosspatch.rtp.RtpClock;
import java.util.concurrent.TimeUnit;

/**
 * Places the voice packets of a transmission. Peers restart, wrap and repeat their sequence numbers, so a number
 * counts only where something else bears it out: the clock for a gap, a hole for a late packet, the samples for a copy.
 */
final class PacketOrder {
    static final long COPY = -1;

    private static final int WINDOW = 32;
    /** How far a gap may put the stream ahead of the clock, as it does when a packet overtakes others. */
    private static final long MAX_LEAD_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** For the last few numbers, the place of the packet, and the hash of its samples unless it is missing. */
    private static final class Place {
        int sequence;
        long offset = COPY;
        boolean missing;
        int hash;
    }

    private final Place[] places = new Place[WINDOW];
    private long startNanos;
    private long nextOffset;
    private int nextSequence;
    /** Without this, silence under a constant number would be taken for copies. */
    private boolean numbersRise;

    PacketOrder() {
        for (int i = 0; i < WINDOW; i++) {
            places[i] = new Place();
        }
    }

    void restart(int sequence, long nowNanos) {
        for (Place place : places) {
            place.offset = COPY;
        }
        startNanos = nowNanos;
        nextOffset = 0;
        nextSequence = sequence;
    }

    /** A packet that is not voice may use up a number. */
    void skip(int sequence) {
        nextSequence += sequence == nextSequence ? 1 : 0;
    }

    /** Returns the samples from the start of the transmission to this packet, or {@link #COPY}. */
    long place(int sequence, int samples, int hash, long nowNanos) {
        int ahead = sequence - nextSequence;
        Place known = placeOf(sequence);
        if (ahead < 0 && known.offset != COPY && known.sequence == sequence) {
            if (known.missing && samples == PACKET_SAMPLES) {
                known.missing = false;
                known.hash = hash;
                return known.offset;
            }
            if (known.hash == hash && numbersRise) {
                return COPY;
            }
        }
        if (ahead > 0 && ahead < WINDOW && hadTimeFor(ahead, nowNanos)) {
            for (int lost = nextSequence; lost != sequence; lost++) {
                append(lost, PACKET_SAMPLES).missing = true;
            }
        }
        numbersRise = nextOffset == 0 ? numbersRise : ahead >= 0;
        nextSequence = sequence + 1;
        append(sequence, samples).hash = hash;
        return nextOffset - samples;
    }

    private boolean hadTimeFor(int lostPackets, long nowNanos) {
        return RtpClock.nanos(nextOffset + (long) lostPackets * PACKET_SAMPLES)
                <= nowNanos - startNanos + MAX_LEAD_NANOS;
    }

    private Place append(int sequence, int samples) {
        Place place = placeOf(sequence);
        place.sequence = sequence;
        place.offset = nextOffset;
        place.missing = false;
        nextOffset += samples;
        return place;
    }

    private Place placeOf(int sequence) {
        return places[Math.floorMod(sequence, WINDOW)];
    }
}
