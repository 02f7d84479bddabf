package io.crosspatch.gateway.activity;

import io.crosspatch.gateway.net.MediaLoop;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.RunningPatch;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings the transmissions of all patches to a reader, on a thread of its own. A slow reader misses some. */
public final class Feed implements Gateway.Listener, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Feed.class);

    /** The thread looks this often, since waking it would cost a media loop a lock and a system call. */
    private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private static final int MIN_LANE_NOTES = 1024;
    private static final long CLOSE_MILLIS = 3000;

    /** Takes what the feed brings. Each transmission has a serial number of its own. */
    public interface Reader {
        void started(long serial, Summary transmission, boolean speechFollows);

        /** The array is only lent. */
        default void heard(long serial, short[] speech, int samples) {}

        /** It comes with no start if the transmission never had the floor. */
        void ended(long serial, Summary transmission, boolean allSpeechCame);

        /** Called many times a second, so it should make no garbage. */
        default void caughtUp() {}

        /** Nothing more will come. */
        default void finished() {}
    }

    private final Reader reader;
    private final Map<MediaLoop, Lane> laneOfLoop = new HashMap<>();
    private final List<Lane> lanes = new ArrayList<>();
    private final Map<RunningPatch, Tap> taps = new ConcurrentHashMap<>();
    private final Thread thread;
    private volatile Predicate<RunningPatch> wantsSpeech = patch -> false;
    private volatile boolean closing;

    /** A feed of starts and ends, for which there is room for this many at a time. */
    public static Feed withoutSpeech(String name, Gateway gateway, int notes, Reader reader) {
        return new Feed(name, gateway, reader, notes, 0).start(gateway);
    }

    /** A feed that can bring speech as well, a frame in each note. */
    public static Feed withSpeech(String name, Gateway gateway, int notes, Reader reader) {
        return new Feed(name, gateway, reader, notes, Note.SPEECH_SAMPLES).start(gateway);
    }

    private Feed(String name, Gateway gateway, Reader reader, int notes, int speechSamples) {
        this.reader = reader;
        int notesPerLane = Math.max(MIN_LANE_NOTES, notes / gateway.loops().size());
        for (MediaLoop loop : gateway.loops()) {
            Lane lane = new Lane(notesPerLane, speechSamples, (long) lanes.size() << 48);
            laneOfLoop.put(loop, lane);
            lanes.add(lane);
        }
        thread = new DefaultThreadFactory(name, true).newThread(this::run);
    }

    private Feed start(Gateway gateway) {
        gateway.addListener(this);
        thread.start();
        return this;
    }

    /** Chooses the patches whose speech is brought, as their settings are now. */
    public void bringSpeechOf(Predicate<RunningPatch> patches) {
        wantsSpeech = patches;
        taps.forEach((patch, tap) -> tap.wantSpeech(patches.test(patch)));
    }

    @Override
    public void opened(RunningPatch patch) {
        Tap tap = new Tap(Objects.requireNonNull(laneOfLoop.get(patch.loop())), InstantSource.system());
        tap.wantSpeech(wantsSpeech.test(patch));
        taps.put(patch, tap);
        patch.loop().execute(() -> patch.patch().addObserver(tap));
    }

    @Override
    public void closed(RunningPatch patch) {
        taps.remove(patch);
    }

    private void run() {
        while (!closing) {
            deliver();
            LockSupport.parkNanos(LOOK_NANOS);
        }
        deliver();
        reader.finished();
    }

    private void deliver() {
        try {
            // By index: an idle gateway should make no garbage.
            for (int i = 0; i < lanes.size(); i++) {
                lanes.get(i).deliver(reader);
            }
            reader.caughtUp();
        } catch (RuntimeException fault) {
            LOG.error("Fault in a reader of transmissions", fault);
        }
    }

    /** The starts and ends that the reader was too slow for. */
    public long missed() {
        return lanes.stream().mapToLong(Lane::missed).sum();
    }

    /** Delivers what is left, unless the reader hangs. */
    @Override
    public void close() {
        closing = true;
        LockSupport.unpark(thread);
        try {
            thread.join(CLOSE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
