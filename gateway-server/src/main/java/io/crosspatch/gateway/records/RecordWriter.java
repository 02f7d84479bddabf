package io.crosspatch.gateway.records;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crosspatch.gateway.activity.Feed;
import io.crosspatch.gateway.activity.Summary;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns transmissions into recordings and lines of the log, on the thread of its feed. */
final class RecordWriter implements Feed.Reader {
    /** Recordings must not take the file descriptors that legs need. */
    private static final int MAX_OPEN = 2000;

    private static final class Take {
        final Folder folder;
        final String patch;
        final Recording recording;
        boolean stopped;

        Take(Folder folder, String patch, Recording recording) {
            this.folder = folder;
            this.patch = patch;
            this.recording = recording;
        }
    }

    private final Supplier<@Nullable Folder> wantedFolder;
    private final Failures logFailures;
    private final Failures audioFailures;
    private final Retention retention;
    private final TransmissionLog log;
    private final Map<Long, Take> takes = new HashMap<>();
    private final Map<String, Long> serialOnPatch = new HashMap<>();
    private @Nullable Folder folder;

    RecordWriter(
            Supplier<@Nullable Folder> wantedFolder,
            Failures logFailures,
            Failures audioFailures,
            Retention retention) {
        this.wantedFolder = wantedFolder;
        this.logFailures = logFailures;
        this.audioFailures = audioFailures;
        this.retention = retention;
        log = new TransmissionLog(logFailures);
    }

    @Override
    public void started(long serial, Summary transmission, boolean speechFollows) {
        // The patch has one floor, so a recording that is still open has missed its end.
        finish(serialOnPatch.getOrDefault(transmission.patch(), -1L));
        Folder into = folder();
        if (!speechFollows || into == null) {
            return;
        }
        if (takes.size() == MAX_OPEN) {
            audioFailures.failed("more than " + MAX_OPEN + " transmissions at once");
            return;
        }
        try {
            Recording recording = Recording.create(into, transmission);
            retention.opened(recording.file());
            takes.put(serial, new Take(into, transmission.patch(), recording));
            serialOnPatch.put(transmission.patch(), serial);
        } catch (IOException e) {
            audioFailures.failed(e);
        }
    }

    @Override
    public void heard(long serial, short[] speech, int samples) {
        Take take = takes.get(serial);
        if (take != null && !take.stopped) {
            try {
                take.recording.append(speech, samples);
            } catch (IOException e) {
                take.stopped = true;
                audioFailures.failed(e);
            }
        }
    }

    @Override
    public void ended(long serial, Summary transmission, boolean allSpeechCame) {
        ObjectNode line = JsonNodeFactory.instance.objectNode().put("version", Folder.VERSION);
        line.setAll(transmission.toJson());
        line.putNull("recording").putNull("recording_complete");
        Take take = finish(serial);
        if (take != null && take.recording.bytes() > 0) {
            line.put("recording", take.folder.relative(take.recording.file()));
            line.put("recording_complete", allSpeechCame && !take.stopped);
        }
        if (take != null && !take.stopped) {
            if (allSpeechCame) {
                audioFailures.worked();
            } else {
                audioFailures.failed("the disk is too slow, and speech was lost");
            }
        }
        Folder into = folder();
        if (into != null) {
            log.add(into.log(transmission.started()), line.toString());
        }
    }

    private @Nullable Take finish(long serial) {
        Take take = takes.remove(serial);
        if (take == null) {
            return null;
        }
        serialOnPatch.remove(take.patch);
        try (Recording recording = take.recording) {
            if (!take.stopped) {
                recording.flush();
            }
        } catch (IOException e) {
            take.stopped = true;
            audioFailures.failed(e);
        }
        retention.closed(take.recording.file(), take.recording.bytes());
        return take;
    }

    @Override
    public void caughtUp() {
        if (folder() != null) {
            log.flushIfDue();
        }
    }

    @Override
    public void finished() {
        List.copyOf(takes.keySet()).forEach(this::finish);
        log.flush();
    }

    /** A new folder is tried at once, so that a mistake shows before the first transmission. */
    private @Nullable Folder folder() {
        Folder wanted = wantedFolder.get();
        if (!Objects.equals(wanted, folder)) {
            folder = wanted;
            logFailures.forget();
            audioFailures.forget();
            if (wanted != null) {
                log.moveTo(wanted);
                prepare(wanted.root());
            }
        }
        return wanted;
    }

    private void prepare(Path root) {
        try {
            if (!Files.isWritable(Files.createDirectories(root))) {
                throw new AccessDeniedException(root.toString());
            }
        } catch (IOException e) {
            logFailures.failed(e);
        }
    }

    long droppedLines() {
        return log.dropped();
    }
}
