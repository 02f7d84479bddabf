package io.crosspatch.gateway.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Appends whole lines to the day's file. While it cannot, they wait in memory. */
final class TransmissionLog {
    private static final int MAX_WAITING = 10_000;
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);
    /** Longer than any line. */
    private static final int TAIL_BYTES = 8192;

    private static final JsonFactory JSON = new JsonFactory();

    private record Line(Path file, String json) {}

    private final Failures failures;
    private final Deque<Line> waiting = new ArrayDeque<>();
    private final AtomicLong dropped = new AtomicLong();
    private long retryNanos = System.nanoTime();

    TransmissionLog(Failures failures) {
        this.failures = failures;
    }

    void add(Path file, String json) {
        if (waiting.size() == MAX_WAITING) {
            waiting.removeFirst();
            dropped.incrementAndGet();
        }
        waiting.addLast(new Line(file, json));
    }

    /** Sends the lines that wait to another folder. */
    void moveTo(Folder folder) {
        for (int left = waiting.size(); left > 0; left--) {
            Line line = waiting.removeFirst();
            waiting.addLast(new Line(folder.root().resolve(line.file().getFileName()), line.json()));
        }
    }

    /** Writes what waits, unless a write has only just failed. */
    void flushIfDue() {
        if (System.nanoTime() - retryNanos >= 0) {
            flush();
        }
    }

    void flush() {
        try {
            while (!waiting.isEmpty()) {
                append(waiting.getFirst().file());
                failures.worked();
            }
        } catch (IOException e) {
            failures.failed(e);
            retryNanos = System.nanoTime() + RETRY_NANOS;
        }
    }

    /** The file is opened each time, so that it may be moved or deleted under a running gateway. */
    private void append(Path file) throws IOException {
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        try (FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            long end = endOfLastRecord(channel);
            try {
                while (!waiting.isEmpty() && waiting.getFirst().file().equals(file)) {
                    end = write(channel, waiting.getFirst().json() + "\n", end);
                    waiting.removeFirst();
                }
            } finally {
                channel.truncate(end);
            }
        }
    }

    private static long write(FileChannel channel, String text, long position) throws IOException {
        ByteBuffer bytes = UTF_8.encode(text);
        while (bytes.hasRemaining()) {
            channel.write(bytes, position + bytes.position());
        }
        return position + bytes.limit();
    }

    /** Passes over part of a line that a power cut left behind, and ends a whole one that an editor left open. */
    private static long endOfLastRecord(FileChannel channel) throws IOException {
        long end = endOfLastLine(channel);
        ByteBuffer rest = ByteBuffer.allocate(TAIL_BYTES);
        int length = channel.read(rest, end);
        return length > 0 && isRecord(rest.array(), length) ? write(channel, "\n", end + length) : end;
    }

    private static boolean isRecord(byte[] bytes, int length) {
        try (JsonParser parser = JSON.createParser(new String(bytes, 0, length, UTF_8))) {
            return parser.nextToken() == JsonToken.START_OBJECT
                    && parser.skipChildren().nextToken() == null;
        } catch (IOException cutShort) {
            return false;
        }
    }

    private static long endOfLastLine(FileChannel channel) throws IOException {
        ByteBuffer tail = ByteBuffer.allocate(TAIL_BYTES);
        for (long end = channel.size(); end > 0; end -= TAIL_BYTES) {
            long start = Math.max(0, end - TAIL_BYTES);
            for (int at = channel.read(tail.clear(), start) - 1; at >= 0; at--) {
                if (tail.get(at) == '\n') {
                    return start + at + 1;
                }
            }
        }
        return 0;
    }

    /** The lines that were given up, since too many were waiting. */
    long dropped() {
        return dropped.get();
    }
}
