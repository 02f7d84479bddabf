package io.crosspatch.gateway.patch;

/** One press of the talk key, from its first packet until it has been played or refused. The object is reused. */
public final class Transmission {
    enum State {
        /** Buffered, until it may have the floor. */
        WAITING,
        ON_AIR,
        /** It has ended or been refused, and any more of its frames are ignored. */
        OVER
    }

    final Participant source;
    final Marks marks = new Marks();

    State state = State.OVER;
    Ending ending = Ending.END_MARKER;
    boolean hadFloor;
    /** Whether its start was marked, so that no earlier packet can be on its way. */
    boolean announced;
    /** Whether more frames may come. */
    boolean arriving;
    /** Whether it has been told to wait, and so must prove itself with sound. */
    boolean deferred;

    long packets;
    /** The length of the first packet. */
    long packetFrames;

    long firstIndex;
    long endIndex;
    /** Frames from here on are only the voice detector's hang. */
    long speechEndIndex;
    /** When the first frame came, or would have on a network with no jitter. */
    long originNanos;

    long startedNanos;
    long lastHeardNanos;
    long onAirNanos;
    long lastSpeechPlayedNanos;

    long playedSamples;
    long lostFrames;
    long repeatedFrames;
    long mutedFrames;
    long correctedBits;

    Transmission(Participant source) {
        this.source = source;
    }

    void open(Marks identity, long nowNanos) {
        marks.copyFrom(identity);
        state = State.WAITING;
        ending = Ending.BUSY;
        hadFloor = false;
        announced = false;
        arriving = true;
        deferred = false;
        packets = 0;
        firstIndex = 0;
        endIndex = 0;
        speechEndIndex = Long.MAX_VALUE;
        startedNanos = nowNanos;
        lastHeardNanos = nowNanos;
        playedSamples = 0;
        lostFrames = 0;
        repeatedFrames = 0;
        mutedFrames = 0;
        correctedBits = 0;
    }

    /** An emergency outranks every priority. */
    public long rank() {
        return leg().rules().turn().priority() + (marks.emergency ? 1L << Integer.SIZE : 0);
    }

    public PatchLeg leg() {
        return source.leg();
    }

    /** The marks as the talker's own network gave them. */
    public Marks marks() {
        return marks;
    }

    /** When its first packet came, by the patch's clock. */
    public long startedNanos() {
        return startedNanos;
    }

    public boolean hadFloor() {
        return hadFloor;
    }

    /** Valid once it has ended. */
    public Ending ending() {
        return ending;
    }

    /** The speech played so far, with concealed gaps but without the wait for an end that was never marked. */
    public long playedSamples() {
        return playedSamples;
    }

    /** The samples in one of the frames that the counts below are of. */
    public int frameSamples() {
        return source.endpoint().codec().frameSamples();
    }

    public long lostFrames() {
        return lostFrames;
    }

    public long repeatedFrames() {
        return repeatedFrames;
    }

    public long mutedFrames() {
        return mutedFrames;
    }

    public long correctedBits() {
        return correctedBits;
    }
}
