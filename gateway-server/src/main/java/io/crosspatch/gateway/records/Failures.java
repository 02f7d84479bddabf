package io.crosspatch.gateway.records;

import io.crosspatch.gateway.server.Health;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Whether one kind of record is being written. It logs when that changes, and not at every failure. */
public final class Failures {
    private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

    private final String part;
    private final AtomicLong total = new AtomicLong();
    private volatile @Nullable String cause;

    Failures(String part) {
        this.part = part;
    }

    void failed(IOException error) {
        String file = error instanceof FileSystemException about ? about.getFile() : "";
        if (error instanceof AccessDeniedException) {
            failed("no permission to write " + file);
        } else if (error instanceof FileAlreadyExistsException) {
            failed(file + " is in the way");
        } else if (error instanceof NoSuchFileException) {
            failed("cannot create " + file);
        } else {
            failed(String.valueOf(error.getMessage()));
        }
    }

    void failed(String why) {
        total.incrementAndGet();
        if (cause == null) {
            LOG.error("The {} has failed: {}", part, why);
        }
        cause = why;
    }

    void worked() {
        if (cause != null) {
            LOG.info("The {} works again", part);
        }
        cause = null;
    }

    /** It is no longer wanted, and so no longer failing. */
    void forget() {
        cause = null;
    }

    public long total() {
        return total.get();
    }

    public Optional<Health.Failure> failure() {
        return Optional.ofNullable(cause).map(why -> new Health.Failure(part, why, false));
    }
}
