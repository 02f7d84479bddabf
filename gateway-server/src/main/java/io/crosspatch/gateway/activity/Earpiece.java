package io.crosspatch.gateway.activity;

import io.crosspatch.gateway.patch.PatchObserver;
import io.netty.buffer.ByteBuf;

/** Brings one patch's speech to one other thread. What that is too slow for is dropped. */
public final class Earpiece implements PatchObserver {
    /** Four seconds or more. */
    private static final int NOTES = 200;

    private final Handoff<Note> ring = new Handoff<>(NOTES, () -> new Note(Note.SPEECH_SAMPLES));

    @Override
    public void heard(short[] speech, int samples) {
        for (int offset = 0; offset < samples; ) {
            Note note = ring.claim(0);
            if (note == null) {
                return;
            }
            offset = note.fill(speech, offset, samples);
            ring.publish();
        }
    }

    /** Moves what has been heard to a buffer, as 16-bit little-endian samples. */
    public void takeInto(ByteBuf pcm) {
        for (Note note = ring.peek(); note != null; note = ring.peek()) {
            for (int i = 0; i < note.samples; i++) {
                pcm.writeShortLE(note.speech[i]);
            }
            ring.release();
        }
    }
}
