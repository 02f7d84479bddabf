package io.crosspatch.gateway.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The bytes of a file or pipe: buffered, counted, and with every failure a {@link FileException}. */
public final class ByteSource extends InputStream {
    /** Follows the reading of a file that has a size. A file that is read again starts again from 0. */
    public interface Watcher {
        void reached(long position, long size);
    }

    static final long UNKNOWN_SIZE = -1;

    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MIN_HEAD_BYTES = 12;
    private static final int MAX_HEAD_BYTES = 512;

    private final Path path;
    private final InputStream in;
    private final long size;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private final List<String> warnings = new ArrayList<>();
    private Watcher watcher = (position, size) -> {};
    private Runnable beforeRefill = () -> {};
    private long bufferStart;
    private int at;
    private int end;

    ByteSource(Path path, InputStream in, long size) {
        this.path = path;
        this.in = in;
        this.size = size;
    }

    public static ByteSource open(Path path) {
        if (path.equals(InputFile.PIPE)) {
            return new ByteSource(path, System.in, UNKNOWN_SIZE);
        }
        if (Files.isDirectory(path)) {
            throw FileException.cannot("read", path.toString(), "it is a folder; name a file in it");
        }
        if (path.toString().contains("\uFFFD") && !Files.exists(path)) {
            throw FileException.cannot("read", path.toString(), "its name is not in the locale's encoding; rename it");
        }
        try {
            long size = Files.isRegularFile(path) ? Files.size(path) : UNKNOWN_SIZE;
            return new ByteSource(path, Files.newInputStream(path), size);
        } catch (IOException e) {
            throw FileException.cannot("read", path.toString(), e);
        }
    }

    /** A second reader from the start, which a pipe cannot give. */
    public Optional<ByteSource> reopen() {
        return size == UNKNOWN_SIZE ? Optional.empty() : Optional.of(open(path).watchedBy(watcher));
    }

    public ByteSource watchedBy(Watcher newWatcher) {
        watcher = newWatcher;
        return this;
    }

    public String name() {
        return path.equals(InputFile.PIPE) ? "standard input" : path.toString();
    }

    Path path() {
        return path;
    }

    long size() {
        return size;
    }

    public long position() {
        return bufferStart + at;
    }

    void beforeRefill(Runnable action) {
        beforeRefill = action;
    }

    /** An error that continues the file's name, as in "is empty". */
    public FileException wrong(String predicate) {
        return new FileException(FileException.Fault.FILE, name() + " " + predicate);
    }

    /** Notes something that had to be left out, as in "its last line is cut off". */
    public void warn(String what) {
        warnings.add(name() + ": " + what);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    FileException cutShort(String within) {
        return wrong(
                "ends within " + within + ", after " + position() + " bytes; it is cut short, or in another format");
    }

    /** Before anything is read: the first bytes, one character each. It waits for few, as a pipe may be live. */
    public String head() {
        boolean more = true;
        while (more && end < MIN_HEAD_BYTES) {
            more = fill();
        }
        return new String(buffer, 0, Math.min(end, MAX_HEAD_BYTES), ISO_8859_1);
    }

    public boolean atEnd() {
        if (at < end) {
            return false;
        }
        bufferStart += end;
        at = 0;
        end = 0;
        return !fill();
    }

    /** The next byte, which stays unread; -1 at the end. */
    int peek() {
        return atEnd() ? -1 : buffer[at] & 0xFF;
    }

    @Override
    public int read() {
        return atEnd() ? -1 : buffer[at++] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
        if (length > 0 && atEnd()) {
            return -1;
        }
        int count = Math.min(length, end - at);
        System.arraycopy(buffer, at, bytes, offset, count);
        at += count;
        return count;
    }

    /** Reads {@code length} bytes, or fewer at the end of the file, and says how many. */
    public int readUpTo(byte[] bytes, int offset, int length) {
        int count = 0;
        while (count < length && !atEnd()) {
            count += read(bytes, offset + count, length - count);
        }
        return count;
    }

    /** Reads bytes that must be there; {@code part} says what they are, as in "a frame". */
    public void require(byte[] bytes, int offset, int length, String part) {
        if (readUpTo(bytes, offset, length) < length) {
            throw cutShort(part);
        }
    }

    /** Passes over bytes that must be there. */
    void discard(long length, String part) {
        for (long left = length; left > 0; ) {
            if (atEnd()) {
                throw cutShort(part);
            }
            int count = (int) Math.min(left, end - at);
            at += count;
            left -= count;
        }
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw FileException.cannot("read", name(), e);
        }
    }

    private boolean fill() {
        beforeRefill.run();
        if (size != UNKNOWN_SIZE) {
            watcher.reached(position(), size);
        }
        try {
            int count = in.read(buffer, end, buffer.length - end);
            end += Math.max(0, count);
            return count > 0;
        } catch (IOException e) {
            throw FileException.cannot("read", name(), e);
        }
    }
}
