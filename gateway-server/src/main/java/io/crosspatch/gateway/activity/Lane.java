package io.crosspatch.gateway.activity;

import io.crosspatch.gateway.patch.Transmission;
import java.util.concurrent.atomic.AtomicLong;

/** The way from one media loop to a {@link Feed}'s thread. */
final class Lane {
    private final Handoff<Note> ring;
    private final AtomicLong missed = new AtomicLong();
    /** Speech leaves this many notes free, so that a flood of it loses no start or end. */
    private final int reserve;

    private long lastSerial;

    /** Its transmissions are numbered from {@code firstSerial}. */
    Lane(int notes, int speechSamples, long firstSerial) {
        ring = new Handoff<>(notes, () -> new Note(speechSamples));
        reserve = notes / 8;
        lastSerial = firstSerial;
    }

    long nextSerial() {
        return ++lastSerial;
    }

    void describe(Note.Kind kind, long serial, Transmission transmission, long startedMillis, boolean withSpeech) {
        Note note = ring.claim(0);
        if (note == null) {
            missed.incrementAndGet();
            return;
        }
        note.kind = kind;
        note.serial = serial;
        note.withSpeech = withSpeech;
        note.describe(transmission, startedMillis);
        ring.publish();
    }

    /** Says whether there was room for all of it. */
    boolean carry(long serial, short[] speech, int samples) {
        for (int offset = 0; offset < samples; ) {
            Note note = ring.claim(reserve);
            if (note == null) {
                return false;
            }
            note.serial = serial;
            offset = note.fill(speech, offset, samples);
            ring.publish();
        }
        return true;
    }

    /** Reads at most a ringful, so that other lanes get their turn. */
    void deliver(Feed.Reader reader) {
        int delivered = 0;
        for (Note note = ring.peek(); note != null && delivered < ring.capacity(); note = ring.peek()) {
            try {
                switch (note.kind) {
                    case STARTED -> reader.started(note.serial, note.summary(null), note.withSpeech);
                    case SPEECH -> reader.heard(note.serial, note.speech, note.samples);
                    case ENDED -> reader.ended(note.serial, note.summary(note.ending), note.withSpeech);
                }
            } finally {
                ring.release();
            }
            delivered++;
        }
    }

    /** The starts and ends that found the ring full. */
    long missed() {
        return missed.get();
    }
}
