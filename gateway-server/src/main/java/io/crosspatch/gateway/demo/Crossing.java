package io.crosspatch.gateway.demo;

import io.crosspatch.codec.Formats;
import io.crosspatch.codec.quality.Stoi;
import io.crosspatch.gateway.file.FormatChoice;
import io.crosspatch.gateway.file.InputFile;
import io.crosspatch.gateway.patch.LegCounters;
import io.crosspatch.gateway.server.RunningPatch;
import io.crosspatch.gateway.stream.Faults;
import io.crosspatch.gateway.stream.Player;
import io.crosspatch.gateway.stream.Recorder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;

/** One damaged P25 transmission sent through the gateway, and what came of it. */
public record Crossing(Player.Report sent, LegCounters received, double sentLevelDb, List<Listener> listeners) {
    /**
     * What one leg heard.
     *
     * @param intelligibility STOI against the transmission before it was damaged
     */
    public record Listener(
            String leg, String codec, Path file, double seconds, double levelDb, double intelligibility) {
        /** Unrelated sound scores below 0.5, and the score ignores level. */
        boolean heardSpeech(double sentLevelDb) {
            return intelligibility > 0.6 && Math.abs(levelDb - sentLevelDb) < 6;
        }
    }

    private static final Faults FAULTS = Faults.radio(0.02, 0.02, 25);
    private static final Clip CLIP = Clip.SHORT;
    /** Longer than the legs' buffers, so that the patch has begun to play, or has sent its last packet. */
    private static final int SETTLE_MILLIS = 250;

    /** Sends it, and writes what each leg heard into the folder. */
    public static Crossing run(Stage stage, Path folder) throws IOException, InterruptedException {
        List<Station> stations = stage.stations(Stage.MAIN_PATCH);
        Station radio = stations.get(0);
        RunningPatch patch = stage.patch(Stage.MAIN_PATCH);
        short[] reference = samples(CLIP.open());
        AtomicBoolean over = new AtomicBoolean();
        ExecutorService threads = Executors.newCachedThreadPool();
        try (InputFile speech = CLIP.open()) {
            List<Future<Listener>> listening = stations.stream()
                    .skip(1)
                    .map(station -> threads.submit(() -> listen(station, folder, over, reference)))
                    .toList();
            Player.Report sent = radio.talk(speech, FAULTS);
            do {
                Thread.sleep(SETTLE_MILLIS);
            } while (patch.isOnAir());
            over.set(true);
            List<Listener> listeners = new ArrayList<>();
            for (Future<Listener> listener : listening) {
                listeners.add(result(listener));
            }
            LegCounters received = patch.leg(radio.name()).orElseThrow().counters();
            return new Crossing(sent, received, Stoi.levelDb(reference), listeners);
        } finally {
            over.set(true);
            threads.shutdown();
        }
    }

    /** The legs that speech did not reach. */
    public List<String> silentLegs() {
        return listeners.stream()
                .filter(listener -> !listener.heardSpeech(sentLevelDb))
                .map(Listener::leg)
                .toList();
    }

    /** The figures come from the file, which is what the user will hear. */
    private static Listener listen(Station station, Path folder, AtomicBoolean over, short[] reference)
            throws IOException {
        Path file = folder.resolve(station.name() + ".wav");
        Recorder.Report report = station.listen(file, over::get);
        short[] heard = report.transmissions() == 0
                ? new short[reference.length]
                : samples(InputFile.open(file, FormatChoice.BY_EXTENSION));
        return new Listener(
                station.name(),
                station.codec(),
                file,
                report.tally().seconds(),
                Stoi.levelDb(heard),
                Stoi.score(reference, heard));
    }

    private static Listener result(Future<Listener> listener) throws IOException, InterruptedException {
        try {
            return listener.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw new IOException(e.getCause());
        }
    }

    private static short[] samples(InputFile file) {
        try (file) {
            ByteArrayOutputStream pcm = new ByteArrayOutputStream();
            file.next().transcode(Formats.named("pcm"), pcm::write);
            short[] samples = new short[pcm.size() / Short.BYTES];
            ByteBuffer.wrap(pcm.toByteArray())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer()
                    .get(samples);
            return samples;
        }
    }
}
