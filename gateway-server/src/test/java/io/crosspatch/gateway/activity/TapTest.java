package io.crosspatch.gateway.activity;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.codec.testing.Allocations;
import io.crosspatch.gateway.patch.PatchObserver;
import io.crosspatch.gateway.patch.Transmission;
import io.crosspatch.gateway.testing.Bench;
import io.crosspatch.gateway.testing.Clips;
import io.crosspatch.gateway.testing.RtpParty;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TapTest {
    private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");

    private final Bench bench = new Bench();
    private final RtpParty first = bench.rtp("imbe");
    private final RtpParty second = bench.rtp("imbe");
    private final List<String> read = new ArrayList<>();
    private int samples;

    private final Feed.Reader reader = new Feed.Reader() {
        @Override
        public void started(long serial, Summary transmission, boolean speechFollows) {
            read.add("start of " + serial);
        }

        @Override
        public void heard(long serial, short[] speech, int more) {
            samples += more;
        }

        @Override
        public void ended(long serial, Summary transmission, boolean allSpeechCame) {
            long began = Duration.between(NOON, transmission.started()).toMillis();
            read.add("end of %d, from %d ms, %s, whole: %s"
                    .formatted(serial, began, transmission.ending(), allSpeechCame));
        }
    };

    private void tapInto(Lane lane) {
        Tap tap = new Tap(lane, () -> NOON.plusMillis((long) bench.time().millis()));
        tap.wantSpeech(true);
        bench.patch().addObserver(tap);
    }

    @Test
    void refusedTalkerDoesNotEndTheOneOnTheAir() {
        Lane lane = new Lane(1024, Note.SPEECH_SAMPLES, 0);
        tapInto(lane);
        first.talk(100, Clips.speech(3000));
        second.talk(500, Clips.speech(200));
        bench.time().runUntilIdle();

        lane.deliver(reader);

        assertThat(read)
                .containsExactly(
                        "start of 1",
                        "end of 2, from 500 ms, BUSY, whole: false",
                        "end of 1, from 100 ms, FRAMES_STOPPED, whole: true");
        assertThat(samples).isGreaterThanOrEqualTo(24_000);
    }

    @Test
    void stalledReaderLosesSpeechBeforeItLosesAnEndAndThePatchLosesNothing() {
        Lane lane = new Lane(16, Note.SPEECH_SAMPLES, 0);
        tapInto(lane);
        for (int i = 0; i < 3; i++) {
            first.talk(i * 2000, Clips.speech(1000));
        }
        bench.time().runUntilIdle();

        lane.deliver(reader);

        assertThat(read)
                .containsExactly("start of 1", "end of 1, from 0 ms, FRAMES_STOPPED, whole: false", "start of 2");
        assertThat(lane.missed()).isEqualTo(3);
        assertThat(second.transmissions()).hasSize(3).allMatch(packets -> packets.size() >= 50);
    }

    @Test
    void observersAllocateNothing() {
        first.talk(0, Clips.speech(1000));
        bench.time().advance(500);
        Transmission onAir = bench.patch().onAir();
        short[] speech = Clips.speech(30);
        PatchObserver[] observers = {
            new Tap(new Lane(4096, Note.SPEECH_SAMPLES, 0), InstantSource.system()), new Earpiece()
        };
        ((Tap) observers[0]).wantSpeech(true);

        assertThat(Allocations.onceWarm(() -> {
                    for (int i = 0; i < 100; i++) {
                        for (PatchObserver observer : observers) {
                            observer.started(onAir);
                            observer.heard(speech, speech.length);
                            observer.ended(onAir);
                        }
                    }
                }))
                .isZero();
    }
}
