package io.crosspatch.gateway.activity;

import io.crosspatch.codec.Codec;
import io.crosspatch.gateway.patch.Ending;
import io.crosspatch.gateway.patch.Marks;
import io.crosspatch.gateway.patch.Transmission;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One slot of a ring: the start of a transmission, some of its speech, or its end. Filling it allocates nothing. */
final class Note {
    enum Kind {
        STARTED,
        SPEECH,
        ENDED
    }

    /** The longest frame of any codec; a longer one would take several notes. */
    static final int SPEECH_SAMPLES = 240;

    private static final int MAX_ALIAS_CHARS = 128;

    final short[] speech;
    Kind kind = Kind.SPEECH;
    /** Tells the transmissions of one feed apart. */
    long serial;

    int samples;
    /** On a start, whether speech follows; on an end, whether all of it did. */
    boolean withSpeech;

    Ending ending = Ending.END_MARKER;

    private long startedMillis;
    private String patch = "";
    private String leg = "";
    private int talker;
    private String alias = "";
    private int talkgroup;
    private boolean emergency;
    private boolean encrypted;
    private boolean hadFloor;
    private long playedSamples;
    private int frameSamples;
    private long lostFrames;
    private long repeatedFrames;
    private long mutedFrames;
    private long correctedBits;

    Note(int speechSamples) {
        speech = new short[speechSamples];
    }

    /** When its first packet came, by the wall clock. */
    static long startedMillis(Transmission transmission, InstantSource wallClock) {
        long agoNanos = transmission.leg().patch().scheduler().nanoTime() - transmission.startedNanos();
        return wallClock.millis() - TimeUnit.NANOSECONDS.toMillis(agoNanos);
    }

    /** Takes as much speech as fits, and returns the offset of the rest. */
    int fill(short[] from, int offset, int end) {
        kind = Kind.SPEECH;
        samples = Math.min(speech.length, end - offset);
        System.arraycopy(from, offset, speech, 0, samples);
        return offset + samples;
    }

    void describe(Transmission transmission, long itsStartedMillis) {
        Marks marks = transmission.marks();
        startedMillis = itsStartedMillis;
        patch = transmission.leg().patch().name();
        leg = transmission.leg().name();
        talker = marks.talker();
        alias = marks.alias();
        talkgroup = marks.talkgroup();
        emergency = marks.emergency();
        encrypted = marks.encrypted();
        hadFloor = transmission.hadFloor();
        ending = transmission.ending();
        playedSamples = transmission.playedSamples();
        frameSamples = transmission.frameSamples();
        lostFrames = transmission.lostFrames();
        repeatedFrames = transmission.repeatedFrames();
        mutedFrames = transmission.mutedFrames();
        correctedBits = transmission.correctedBits();
    }

    Summary summary(@Nullable Ending itsEnding) {
        String shortAlias = alias.substring(0, Math.min(alias.length(), MAX_ALIAS_CHARS));
        return new Summary(
                Instant.ofEpochMilli(startedMillis),
                patch,
                leg,
                new Summary.Talker(talker, shortAlias, talkgroup, emergency, encrypted),
                hadFloor,
                new Summary.Figures(
                        playedSamples * 1000 / Codec.SAMPLE_RATE,
                        playedSamples / frameSamples,
                        lostFrames,
                        repeatedFrames,
                        mutedFrames,
                        correctedBits),
                itsEnding);
    }
}
