package io.crosspatch.gateway.records;

import io.crosspatch.gateway.activity.Feed;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.Health;
import io.crosspatch.gateway.server.RecordKeys;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the records that the configuration asks for. Until it asks, this has no thread and no buffers. */
public final class Records implements AutoCloseable {
    /** About 10 MB: a frame each, so 30 s of ten talkers for a disk that stalls. */
    private static final int NOTES = 16_384;

    private final Gateway gateway;
    private final Failures logFailures = new Failures("transmission log");
    private final Failures audioFailures = new Failures("recorder");
    private final Retention retention = new Retention();
    private final RecordWriter writer = new RecordWriter(() -> this.folder, logFailures, audioFailures, retention);
    private volatile @Nullable Folder folder;
    private volatile @Nullable Feed feed;

    public Records(Gateway gateway) {
        this.gateway = gateway;
    }

    /** Takes the top-level settings, at the start and after each change. */
    public void configure(Settings settings) {
        Settings records = settings.find(RecordKeys.RECORDS).orElse(null);
        Folder next = records == null ? null : new Folder(records.get(RecordKeys.FOLDER));
        folder = next;
        if (records == null || next == null) {
            retention.follow(null);
            Optional.ofNullable(feed).ifPresent(running -> running.bringSpeechOf(patch -> false));
            return;
        }
        retention.follow(new Retention.Rules(
                next,
                records.get(RecordKeys.KEEP_LOG),
                records.get(RecordKeys.KEEP_AUDIO),
                records.get(RecordKeys.AUDIO_LIMIT)));
        Feed running = Objects.requireNonNullElseGet(feed, () -> Feed.withSpeech("records", gateway, NOTES, writer));
        feed = running;
        boolean byDefault = records.get(RecordKeys.AUDIO);
        running.bringSpeechOf(patch -> patch.settings().find(RecordKeys.RECORD).orElse(byDefault));
    }

    public Failures log() {
        return logFailures;
    }

    public Failures audio() {
        return audioFailures;
    }

    /** The starts and ends that never reached the disk. */
    public long missed() {
        return writer.droppedLines()
                + Optional.ofNullable(feed).map(Feed::missed).orElse(0L);
    }

    public List<Health.Failure> failures() {
        return Stream.concat(logFailures.failure().stream(), audioFailures.failure().stream())
                .toList();
    }

    /** Call it after the gateway has closed, so that the last transmissions are written. */
    @Override
    public void close() {
        Optional.ofNullable(feed).ifPresent(Feed::close);
        retention.close();
    }
}
