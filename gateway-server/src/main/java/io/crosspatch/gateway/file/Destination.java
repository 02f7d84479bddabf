package io.crosspatch.gateway.file;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Where output goes. An ordinary file is written as a hidden draft beside it, which takes its place once whole; pipes
 * and devices are written directly.
 */
final class Destination {
    private static final int MAX_LINKS = 40;

    private final FileChannel channel;
    private final Path target;
    private final @Nullable Path draft;

    private Destination(FileChannel channel, Path target, @Nullable Path draft) {
        this.channel = channel;
        this.target = target;
        this.draft = draft;
    }

    static Destination open(Path path) throws IOException {
        if (path.equals(InputFile.PIPE)) {
            // System.out would hide every failure.
            return new Destination(new FileOutputStream(FileDescriptor.out).getChannel(), path, null);
        }
        if (Files.isDirectory(path)) {
            throw new FileSystemException(path.toString(), null, "it is a folder; name a file in it");
        }
        if (isDescriptor(path) || (Files.exists(path) && !Files.isRegularFile(path))) {
            return new Destination(FileChannel.open(path, WRITE, APPEND), path, null);
        }
        Path target = followLinks(path);
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new AccessDeniedException(path.toString());
        }
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        Path draft = target.resolveSibling(".crosspatch-" + unique + ".part");
        Destination destination = new Destination(FileChannel.open(draft, WRITE, CREATE_NEW), target, draft);
        try {
            copyPermissions(target, draft);
        } catch (IOException e) {
            destination.abandon();
            throw e;
        }
        return destination;
    }

    void write(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    /** Writes over the first bytes, unless they have left already. */
    void rewriteStart(ByteBuffer bytes) throws IOException {
        if (draft != null) {
            channel.position(0);
            write(bytes);
        }
    }

    /** Only pipes and sockets have no position, and writing to them fails only when the reader has gone. */
    boolean isPipe() {
        try {
            return channel.position() < 0;
        } catch (IOException e) {
            return draft == null && channel.isOpen();
        }
    }

    void deleteDraftOnExit() {
        if (draft != null) {
            draft.toFile().deleteOnExit();
        }
    }

    void commit() throws IOException {
        channel.close();
        if (draft != null) {
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** Does nothing after a commit. */
    void abandon() throws IOException {
        try (channel) {
            if (draft != null) {
                Files.deleteIfExists(draft);
            }
        }
    }

    /** Such a name may lead to an ordinary file, but whoever opened that file would not see its replacement. */
    private static boolean isDescriptor(Path path) {
        return path.startsWith("/dev/stdout") || path.startsWith("/dev/fd") || path.startsWith("/proc/self/fd");
    }

    private static Path followLinks(Path path) throws IOException {
        Path target = path;
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(path.toString(), null, "its links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static void copyPermissions(Path target, Path draft) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (view != null && Files.exists(target)) {
            Files.setPosixFilePermissions(draft, view.readAttributes().permissions());
        }
    }
}
