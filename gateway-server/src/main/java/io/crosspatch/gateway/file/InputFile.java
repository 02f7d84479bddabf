package io.crosspatch.gateway.file;

import io.crosspatch.codec.Format;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file or pipe of any kind that can be read, as one or more transmissions. Every failure is a {@link FileException}.
 *
 * <pre>{@code
 * try (InputFile input = InputFile.open(path, FormatChoice.BY_EXTENSION)) {
 *     while (input.hasNext()) {
 *         input.next().transcode(Formats.named("imbe"), (block, offset, length) -> send(block, offset, length));
 *     }
 * }
 * }</pre>
 */
public final class InputFile implements Iterator<Transmission>, AutoCloseable {
    /** Stands for standard input or output. */
    public static final Path PIPE = Path.of("-");

    private final ByteSource source;
    private final Iterator<Transmission> transmissions;
    private final Format format;
    private @Nullable Transmission first;

    private InputFile(ByteSource source, Iterator<Transmission> transmissions) {
        first = transmissions.next();
        format = first.format();
        this.source = source;
        this.transmissions = transmissions;
    }

    /** Opens a file, which then has at least one transmission. */
    public static InputFile open(Path path, FormatChoice choice) {
        return open(ByteSource.open(path), choice);
    }

    /** Reads a stream, such as a bundled resource, as if it were a file of this name. */
    public static InputFile open(InputStream in, Path name, FormatChoice choice) {
        return open(new ByteSource(name, in, ByteSource.UNKNOWN_SIZE), choice);
    }

    /** Takes over a source of which nothing has been read yet. */
    public static InputFile open(ByteSource source, FormatChoice choice) {
        try {
            Iterator<Transmission> transmissions = InputKinds.of(source, choice).open(source, choice);
            if (!transmissions.hasNext()) {
                throw source.wrong("holds no speech");
            }
            return new InputFile(source, transmissions);
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** The names of the formats that can be read. */
    public static List<String> formatNames() {
        return InputKinds.names();
    }

    /** The format of its transmissions. */
    public Format format() {
        return format;
    }

    @Override
    public boolean hasNext() {
        return first != null || transmissions.hasNext();
    }

    @Override
    public Transmission next() {
        Transmission next = first == null ? transmissions.next() : first;
        first = null;
        return next;
    }

    /** What has had to be left out so far, each a line for users. */
    public List<String> warnings() {
        return source.warnings();
    }

    /** Runs an action whenever more must be read from the system, which on a pipe may mean a wait. */
    public void beforeEachRead(Runnable action) {
        source.beforeRefill(action);
    }

    @Override
    public void close() {
        source.close();
    }
}
