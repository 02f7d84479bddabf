package io.crosspatch.gateway.records;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deletes old records, on a thread of its own. It touches only files whose names are of the gateway's making. */
final class Retention implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);
    private static final Duration LONGEST_PERIOD = Duration.ofHours(1);
    /** Going this far below the limit saves a sweep after every recording. */
    private static final double LOW_WATER = 0.9;

    record Rules(Folder folder, Duration keepLog, Duration keepAudio, long audioLimitBytes) {}

    private record Stored(Path file, Instant written, long bytes) {}

    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("retention", true));
    private final Set<Path> open = ConcurrentHashMap.newKeySet();
    /** The size of the recordings at the last sweep, and of those finished since. */
    private final AtomicLong audioBytes = new AtomicLong();

    private final AtomicBoolean sweepWanted = new AtomicBoolean();
    private volatile @Nullable Rules rules;
    private @Nullable Future<?> schedule;

    /** With no rules, nothing is deleted. */
    synchronized void follow(@Nullable Rules next) {
        if (Objects.equals(next, rules)) {
            return;
        }
        rules = next;
        if (schedule != null) {
            schedule.cancel(false);
        }
        if (next != null) {
            long periodMillis =
                    Math.min(LONGEST_PERIOD.toMillis(), next.keepAudio().toMillis() / 2);
            schedule = thread.scheduleWithFixedDelay(this::sweepNow, 0, periodMillis, TimeUnit.MILLISECONDS);
        }
    }

    void opened(Path recording) {
        open.add(recording);
    }

    void closed(Path recording, long bytes) {
        open.remove(recording);
        Rules now = rules;
        if (now != null && audioBytes.addAndGet(bytes) > now.audioLimitBytes() && !sweepWanted.getAndSet(true)) {
            thread.execute(this::sweepNow);
        }
    }

    private void sweepNow() {
        sweepWanted.set(false);
        Rules now = rules;
        if (now != null) {
            sweep(now, Instant.now());
        }
    }

    /** One day's files are listed at a time, as there may be millions in all. */
    void sweep(Rules rules, Instant now) {
        for (Stored log : list(rules.folder().root(), Folder.LOG)) {
            if (log.written().isBefore(now.minus(rules.keepLog()))) {
                delete(log);
            }
        }
        long countedBefore = audioBytes.get();
        long total = 0;
        List<Path> days = children(rules.folder().audio(), Folder.DAY);
        for (Path day : days) {
            for (Stored recording : list(day, Folder.RECORDING)) {
                boolean isOld = recording.written().isBefore(now.minus(rules.keepAudio()));
                total += isOld && delete(recording) ? 0 : recording.bytes();
            }
        }
        long target = total > rules.audioLimitBytes() ? (long) (rules.audioLimitBytes() * LOW_WATER) : total;
        for (Path day : days) {
            for (Stored recording : total > target ? list(day, Folder.RECORDING) : List.<Stored>of()) {
                total -= total > target && delete(recording) ? recording.bytes() : 0;
            }
            removeIfEmpty(day, now);
        }
        audioBytes.addAndGet(total - countedBefore);
    }

    private boolean delete(Stored stored) {
        try {
            return !open.contains(stored.file()) && Files.deleteIfExists(stored.file());
        } catch (IOException e) {
            warn(e);
            return false;
        }
    }

    /** A recording may be about to start in today's or yesterday's folder. */
    private static void removeIfEmpty(Path day, Instant now) {
        String yesterday = LocalDate.ofInstant(now, ZoneOffset.UTC).minusDays(1).toString();
        try {
            if (String.valueOf(day.getFileName()).compareTo(yesterday) < 0
                    && Files.isDirectory(day, LinkOption.NOFOLLOW_LINKS)) {
                Files.delete(day);
            }
        } catch (DirectoryNotEmptyException inUse) {
            // It goes with its last file.
        } catch (IOException e) {
            warn(e);
        }
    }

    private static List<Stored> list(Path folder, Pattern names) {
        List<Stored> files = new ArrayList<>();
        for (Path file : children(folder, names)) {
            try {
                BasicFileAttributes about =
                        Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
                if (about.isRegularFile()) {
                    files.add(new Stored(file, about.lastModifiedTime().toInstant(), about.size()));
                }
            } catch (NoSuchFileException gone) {
                // Someone has moved it to an archive.
            } catch (IOException e) {
                warn(e);
            }
        }
        return files;
    }

    /** In the order of their names, which is that of time. */
    private static List<Path> children(Path folder, Pattern names) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(path ->
                            names.matcher(String.valueOf(path.getFileName())).matches())
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            warn(e);
            return List.of();
        }
    }

    /** One file or folder that resists must not stop the sweep, or the disk would fill. */
    private static void warn(Exception cause) {
        LOG.warn("Old records cannot be deleted: {}", cause.toString());
    }

    @Override
    public void close() {
        rules = null;
        thread.shutdownNow();
    }
}
