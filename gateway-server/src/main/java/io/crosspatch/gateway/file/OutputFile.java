package io.crosspatch.gateway.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Transcoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A file or pipe in any format that can be written. A file appears, or replaces an older one, only on {@link
 * #commit()}. Every failure is a {@link FileException}.
 *
 * <pre>{@code
 * try (OutputFile output = OutputFile.create(path, FormatChoice.BY_EXTENSION)) {
 *     Transcoder transcoder = new Transcoder(legFormat, output.format(), output);
 *     transcoder.write(frame);
 *     transcoder.finish();
 *     output.commit();
 * }
 * }</pre>
 */
public final class OutputFile implements Transcoder.Sink, AutoCloseable {
    private static final String WAV = "wav";
    private static final int WAV_HEADER_BYTES = 44;
    private static final long WAV_SIZE_UNSET = 0xFFFF_FFFFL;
    private static final int BUFFER_BYTES = 1 << 16;

    private final String name;
    private final Format format;
    private final boolean isWav;
    private final Destination destination;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
    private long blockBytes;

    private OutputFile(String name, Format format, boolean isWav, Destination destination) {
        this.name = name;
        this.format = format;
        this.isWav = isWav;
        this.destination = destination;
        buffer.put(isWav ? wavHeader(WAV_SIZE_UNSET) : ByteBuffer.wrap(format.fileHeader()));
    }

    /** Starts a file, or standard output for {@link InputFile#PIPE}. */
    public static OutputFile create(Path path, FormatChoice choice) {
        Format format = formatOf(path, choice);
        try {
            return new OutputFile(nameOf(path), format, choice.nameFor(path).equals(WAV), Destination.open(path));
        } catch (IOException e) {
            throw FileException.cannot("write", nameOf(path), e);
        }
    }

    /** The {@link #format()} that such a file would have; it checks the choice without touching the file. */
    public static Format formatOf(Path path, FormatChoice choice) {
        String chosen = choice.nameFor(path);
        return choice.configure(Formats.find(chosen.equals(WAV) ? "pcm" : chosen)
                .orElseThrow(() -> choice.unknown(nameOf(path), "--to", formatNames())));
    }

    /** The names of the formats that can be written. */
    public static List<String> formatNames() {
        return Stream.concat(Stream.of(WAV), Formats.all().stream().map(Format::name))
                .toList();
    }

    /** The format of the blocks that this file takes; {@code pcm} for WAV. */
    public Format format() {
        return format;
    }

    /** Appends blocks of {@link #format()}. */
    @Override
    public void accept(byte[] blocks, int offset, int length) {
        for (int done = 0; done < length; ) {
            if (!buffer.hasRemaining()) {
                flush();
            }
            int count = Math.min(length - done, buffer.remaining());
            buffer.put(blocks, offset + done, count);
            done += count;
        }
        blockBytes += length;
    }

    /** Hands what is buffered to the system, so that the reader of a pipe need not wait for it. */
    public void flush() {
        try {
            destination.write(buffer.flip());
        } catch (IOException e) {
            throw destination.isPipe()
                    ? new FileException(FileException.Fault.CLOSED_PIPE, "the reader of " + name + " has gone")
                    : FileException.cannot("write", name, e);
        } finally {
            buffer.clear();
        }
    }

    /** Leaves nothing behind if a signal ends the process. Not for a server: each call keeps a little memory. */
    public void discardOnExit() {
        destination.deleteDraftOnExit();
    }

    /** Completes the file and puts it in place. */
    public void commit() {
        flush();
        try {
            if (isWav) {
                destination.rewriteStart(wavHeader(blockBytes));
            }
            destination.commit();
        } catch (IOException e) {
            throw FileException.cannot("write", name, e);
        }
    }

    /** Discards the file, unless it was committed. */
    @Override
    public void close() {
        try {
            destination.abandon();
        } catch (IOException e) {
            throw FileException.cannot("write", name, e);
        }
    }

    private static String nameOf(Path path) {
        return path.equals(InputFile.PIPE) ? "standard output" : path.toString();
    }

    /** Sizes that do not fit, after 74 hours, stay unset as on a pipe. */
    private static ByteBuffer wavHeader(long dataBytes) {
        return ByteBuffer.allocate(WAV_HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("RIFF".getBytes(US_ASCII))
                .putInt((int) Math.min(dataBytes + WAV_HEADER_BYTES - 8, WAV_SIZE_UNSET))
                .put("WAVEfmt ".getBytes(US_ASCII))
                .putInt(16) // the size of the next six fields
                .putShort((short) 1) // integer samples
                .putShort((short) 1) // channels
                .putInt(Codec.SAMPLE_RATE)
                .putInt(Codec.SAMPLE_RATE * Short.BYTES)
                .putShort((short) Short.BYTES)
                .putShort((short) Short.SIZE)
                .put("data".getBytes(US_ASCII))
                .putInt((int) Math.min(dataBytes, WAV_SIZE_UNSET))
                .flip();
    }
}
