package io.crosspatch.gateway.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** A file cannot be read or written. The message is one line for users, and names the file. */
public final class FileException extends RuntimeException {
    /** What is at fault. */
    public enum Fault {
        /** The file's content, or the system. */
        FILE,
        /** The choice of format or options. */
        USAGE,
        /** Nothing: the reader of a pipe has had enough. */
        CLOSED_PIPE
    }

    private static final long serialVersionUID = 1;

    private final Fault fault;

    FileException(Fault fault, String message) {
        super(message);
        this.fault = fault;
    }

    public static FileException usage(String message) {
        return new FileException(Fault.USAGE, message);
    }

    static FileException cannot(String action, String file, String reason) {
        return new FileException(Fault.FILE, "cannot " + action + " " + file + ": " + reason);
    }

    static FileException cannot(String action, String file, IOException cause) {
        FileException error = cannot(action, file, reason(cause));
        error.initCause(cause);
        return error;
    }

    public Fault fault() {
        return fault;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    private static String reason(IOException error) {
        if (error instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (error instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = error instanceof FileSystemException named ? named.getReason() : error.getMessage();
        return Objects.requireNonNullElse(reason, "input or output failed");
    }
}
