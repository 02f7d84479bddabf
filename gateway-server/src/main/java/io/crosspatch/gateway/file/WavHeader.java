package io.crosspatch.gateway.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Walks the chunks of a WAV file (RIFF, RIFX, or RF64 of EBU Tech 3306) up to the first sample. */
final class WavHeader {
    private static final int MAX_CHUNKS = 1000;
    private static final int RIFF_HEADER_BYTES = 12;
    private static final int CHUNK_HEADER_BYTES = 8;
    private static final int DS64_SIZES_BYTES = 16;
    private static final long SIZE_IS_IN_DS64 = 0xFFFF_FFFFL;
    /** Writers that cannot seek put down a size within this of 2 or 4 GiB, or else 0. */
    private static final long PLACEHOLDER_RANGE = 1 << 16;

    private static final String PART = "its WAV header";

    private final ByteSource source;
    private final ByteOrder order;
    private @Nullable WavLayout layout;
    private long riffBytes;
    private long longDataBytes = -1;
    private final long dataBytes;

    WavHeader(ByteSource source) {
        this.source = source;
        order = source.head().startsWith("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        riffBytes = Integer.toUnsignedLong(read(RIFF_HEADER_BYTES).getInt(4));
        dataBytes = findData();
    }

    WavLayout layout() {
        if (layout == null) {
            throw source.wrong("does not say how its sound is stored: no 'fmt' chunk comes before it");
        }
        return layout;
    }

    /** The size of the sound, or {@link Span#TO_THE_END} where the writer left it unset. */
    long dataBytes() {
        return dataBytes;
    }

    private long findData() {
        for (int chunks = 0; chunks < MAX_CHUNKS; chunks++) {
            ByteBuffer header = read(CHUNK_HEADER_BYTES);
            String id = ISO_8859_1.decode(header.slice(0, 4)).toString();
            long size = Integer.toUnsignedLong(header.getInt(4));
            if (id.equals("data")) {
                return size == SIZE_IS_IN_DS64 && longDataBytes >= 0 ? trusted(longDataBytes) : trusted(size);
            }
            long next = source.position() + size;
            if (id.equals("fmt ")) {
                layout = WavLayout.parse(read((int) Math.min(size, WavLayout.EXTENSIBLE_BYTES)), source);
            } else if (id.equals("ds64") && size >= DS64_SIZES_BYTES) {
                ByteBuffer sizes = read(DS64_SIZES_BYTES);
                riffBytes = sizes.getLong(0);
                longDataBytes = sizes.getLong(Long.BYTES);
            }
            source.discard(next - source.position(), PART);
            // Some writers forget the zero that pads a chunk to an even size.
            if (size % 2 == 1 && !isLetter(source.peek())) {
                source.discard(1, PART);
            }
        }
        throw source.wrong("has more than " + MAX_CHUNKS + " chunks before its sound; it is damaged");
    }

    private long trusted(long size) {
        long riffEnd = riffBytes + CHUNK_HEADER_BYTES;
        boolean wasFinished = riffEnd == source.size() && riffEnd >= source.position() + size;
        boolean unset = size == 0 ? riffEnd <= source.position() || isPlaceholder(riffBytes) : isPlaceholder(size);
        boolean overflowed = source.size() - source.position() - size >= 1L << 32;
        return (unset && !wasFinished) || overflowed ? Span.TO_THE_END : size;
    }

    private static boolean isLetter(int character) {
        return character < 0x80 && Character.isLetter(character);
    }

    private static boolean isPlaceholder(long size) {
        return Math.abs(size - (1L << 31)) <= PLACEHOLDER_RANGE || Math.abs(size - (1L << 32)) <= PLACEHOLDER_RANGE;
    }

    private ByteBuffer read(int length) {
        byte[] bytes = new byte[length];
        source.require(bytes, 0, length, PART);
        return ByteBuffer.wrap(bytes).order(order);
    }
}
