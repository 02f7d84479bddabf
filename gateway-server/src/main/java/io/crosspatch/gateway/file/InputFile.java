package io.crosspatch.gateway.file;

import io.crosspatch.codec.Format;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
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
        return open(ByteSource.open(path), path, choice);
    }

    /** Reads a stream, such as a bundled resource, as if it were a file of this name. */
    public static InputFile open(InputStream in, Path name, FormatChoice choice) {
        return open(new ByteSource(name, in, ByteSource.UNKNOWN_SIZE), name, choice);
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

    /** The file's size, which a pipe does not have. */
    public OptionalLong sizeBytes() {
        return source.size() == ByteSource.UNKNOWN_SIZE ? OptionalLong.empty() : OptionalLong.of(source.size());
    }

    public long positionBytes() {
        return source.position();
    }

    /** Runs an action whenever more must be read from the system, which on a pipe may mean a wait. */
    public void beforeEachRead(Runnable action) {
        source.beforeRefill(action);
    }

    @Override
    public void close() {
        source.close();
    }

    private static InputFile open(ByteSource source, Path path, FormatChoice choice) {
        try {
            Iterator<Transmission> transmissions = kindOf(source, path, choice).open(source, choice);
            if (!transmissions.hasNext()) {
                throw source.wrong("holds no speech");
            }
            return new InputFile(source, transmissions);
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** The kind that the user named, once the file's first bytes have not spoken against it. */
    private static InputKind kindOf(ByteSource source, Path path, FormatChoice choice) {
        String name = choice.nameFor(path);
        Optional<InputKind> named = InputKinds.named(name);
        if (named.isEmpty()) {
            if (choice.name() == null && source.size() > 0) {
                ForeignFiles.refuseKnown(source);
                if (ForeignFiles.MPEG_EXTENSIONS.contains(name)) {
                    ForeignFiles.refuseLikely(source);
                }
            }
            throw choice.unknown(source.name(), "--from", formatNames());
        }
        if (source.head().isEmpty()) {
            throw source.wrong("is empty");
        }
        ForeignFiles.refuseKnown(source);
        InputKind kind = InputKinds.recognise(source.head()).orElse(named.get());
        if (!kind.equals(named.get())) {
            String actual = kind.names().get(0);
            throw source.wrong("holds " + actual + ", not " + name + "; rename it, or give --from " + actual);
        }
        if (!kind.hasStreams() && !choice.selection().equals(Selection.ALL)) {
            throw FileException.usage(
                    source.name() + " is no capture; leave out --stream, --transmission and --from-codec");
        }
        return kind;
    }
}
