package io.crosspatch.gateway.demo;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.gateway.file.InputFile;
import io.crosspatch.gateway.file.Transmission;
import io.crosspatch.gateway.stream.Faults;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.slf4j.LoggerFactory;

/** Keeps a stage busy: on each patch the stations take turns, for varied times and over varied channels. */
public final class Traffic implements AutoCloseable {
    private final ExecutorService threads = Executors.newCachedThreadPool();

    public Traffic(Stage stage) {
        for (String patch : stage.patchNames()) {
            threads.execute(() -> converse(stage.stations(patch)));
        }
    }

    private static void converse(List<Station> stations) {
        SplittableRandom random = new SplittableRandom();
        try {
            for (int turn = 0; ; turn = (turn + random.nextInt(1, stations.size())) % stations.size()) {
                Thread.sleep(random.nextInt(1500, 4000));
                talk(stations.get(turn), random);
            }
        } catch (InterruptedException | CancellationException stopped) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            LoggerFactory.getLogger(Traffic.class).error("A station cannot send: {}", e.getMessage());
        }
    }

    private static void talk(Station station, SplittableRandom random) throws IOException {
        boolean hasChannelCoding = station.codec().endsWith("-fec");
        double bitErrors = hasChannelCoding ? random.nextDouble(0.03) : 0;
        double loss = random.nextBoolean() ? random.nextDouble(0.04) : 0;
        Faults faults =
                Faults.radio(bitErrors, loss, random.nextLong()).withJitter(Duration.ofMillis(random.nextInt(40)));
        try (InputFile clip = (random.nextBoolean() ? Clip.LONG : Clip.SHORT).open()) {
            Transmission opening = new Opening(clip.next(), random.nextInt(2, 8) * Codec.SAMPLE_RATE);
            station.talk(List.of(opening).iterator(), faults);
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    /** The first samples of a transmission. */
    private static final class Opening implements Transmission {
        private final Transmission whole;
        private int samplesLeft;

        Opening(Transmission whole, int samples) {
            this.whole = whole;
            samplesLeft = samples;
        }

        @Override
        public Format format() {
            return whole.format();
        }

        @Override
        public boolean read(Frame frame) {
            samplesLeft -= format().codec().frameSamples();
            return samplesLeft >= 0 && whole.read(frame);
        }
    }
}
