package io.crosspatch.gateway.records;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.crosspatch.gateway.activity.Summary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** One WAV file that is being written. Its header follows each write, so it opens whenever the process dies. */
final class Recording implements AutoCloseable {
    /** A quarter of a second. */
    private static final int BUFFER_BYTES = 4000;

    private static final int MAX_NAME_ATTEMPTS = 1000;

    private final Path file;
    private final FileChannel channel;
    private final String comment;
    private final int headerBytes;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private long dataBytes;

    static Recording create(Folder folder, Summary transmission) throws IOException {
        Files.createDirectories(
                Objects.requireNonNull(folder.recording(transmission, 1).getParent()));
        for (int attempt = 1; ; attempt++) {
            try {
                return new Recording(folder.recording(transmission, attempt), commentOn(transmission));
            } catch (FileAlreadyExistsException taken) {
                if (attempt == MAX_NAME_ATTEMPTS) {
                    throw taken;
                }
            }
        }
    }

    private static String commentOn(Summary transmission) {
        ObjectNode comment = JsonNodeFactory.instance.objectNode().put("version", Folder.VERSION);
        return comment.setAll(transmission.toJson().retain("started", "patch", "leg", "talker"))
                .toString();
    }

    private Recording(Path file, String comment) throws IOException {
        this.file = file;
        this.comment = comment;
        headerBytes = Wav.header(comment, 0).remaining();
        channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        try {
            write(Wav.header(comment, 0), 0);
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    void append(short[] speech, int samples) throws IOException {
        if (buffer.remaining() < samples * Short.BYTES) {
            flush();
        }
        for (int i = 0; i < samples; i++) {
            buffer.putShort(speech[i]);
        }
    }

    /** The speech goes first, so the header never promises more than there is. */
    void flush() throws IOException {
        int bytes = buffer.position();
        write(buffer.flip(), headerBytes + dataBytes);
        buffer.clear();
        write(Wav.header(comment, dataBytes + bytes), 0);
        dataBytes += bytes;
    }

    private void write(ByteBuffer bytes, long position) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes, position + bytes.position());
        }
    }

    /** Keeps what was flushed, and no part of a write that failed. With no speech, it leaves no file. */
    @Override
    public void close() throws IOException {
        try (channel) {
            channel.truncate(headerBytes + dataBytes);
        } finally {
            if (dataBytes == 0) {
                Files.deleteIfExists(file);
            }
        }
    }

    Path file() {
        return file;
    }

    /** The size of the file, or 0 if it has no speech. */
    long bytes() {
        return dataBytes == 0 ? 0 : headerBytes + dataBytes;
    }
}
