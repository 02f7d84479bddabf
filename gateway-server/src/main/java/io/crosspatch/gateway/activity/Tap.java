package io.crosspatch.gateway.activity;

import io.crosspatch.gateway.patch.PatchObserver;
import io.crosspatch.gateway.patch.Transmission;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/** Puts what happens on one patch into its loop's lane. */
final class Tap implements PatchObserver {
    private final Lane lane;
    private final InstantSource wallClock;
    private volatile boolean wantsSpeech;

    private @Nullable Transmission onAir;
    private long serial;
    private long startedMillis;
    private boolean carriesSpeech;
    private boolean carriedAll;

    Tap(Lane lane, InstantSource wallClock) {
        this.lane = lane;
        this.wallClock = wallClock;
    }

    /** Applies from the next transmission. Any thread may ask. */
    void wantSpeech(boolean wanted) {
        wantsSpeech = wanted;
    }

    @Override
    public void started(Transmission transmission) {
        onAir = transmission;
        serial = lane.nextSerial();
        startedMillis = Note.startedMillis(transmission, wallClock);
        carriesSpeech = wantsSpeech;
        carriedAll = true;
        lane.describe(Note.Kind.STARTED, serial, transmission, startedMillis, carriesSpeech);
    }

    @Override
    public void heard(short[] speech, int samples) {
        if (carriesSpeech) {
            carriedAll &= lane.carry(serial, speech, samples);
        }
    }

    @Override
    public void ended(Transmission transmission) {
        if (transmission == onAir) {
            onAir = null;
            lane.describe(Note.Kind.ENDED, serial, transmission, startedMillis, carriedAll);
        } else {
            long millis = Note.startedMillis(transmission, wallClock);
            lane.describe(Note.Kind.ENDED, lane.nextSerial(), transmission, millis, false);
        }
    }
}
