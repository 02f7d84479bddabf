package io.crosspatch.gateway.records;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.crosspatch.codec.Codec;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The header of a WAV file of 8 kHz mono 16-bit speech, with a comment. */
public final class Wav {
    /** The size that writers give a stream whose end they cannot know. */
    public static final long ENDLESS = 0x7FFF_F000L;

    private static final int FORMAT_BYTES = 16;
    private static final short PCM = 1;
    private static final int FIXED_BYTES = 44;
    /** "LIST", its size, "INFO", "ICMT" and its size. */
    private static final int COMMENT_OVERHEAD_BYTES = 20;

    private Wav() {}

    /** With no comment, it is the plain header of 44 bytes. Its length does not depend on {@code dataBytes}. */
    public static ByteBuffer header(String comment, long dataBytes) {
        byte[] text = comment.getBytes(UTF_8);
        // A zero ends the text, and chunks have even lengths.
        int textBytes = (text.length + 2) & ~1;
        int length = FIXED_BYTES + (comment.isEmpty() ? 0 : COMMENT_OVERHEAD_BYTES + textBytes);
        ByteBuffer header = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        chunk(header, "RIFF", length - 8 + dataBytes).put("WAVE".getBytes(US_ASCII));
        chunk(header, "fmt ", FORMAT_BYTES)
                .putShort(PCM)
                .putShort((short) 1)
                .putInt(Codec.SAMPLE_RATE)
                .putInt(Codec.SAMPLE_RATE * Short.BYTES)
                .putShort((short) Short.BYTES)
                .putShort((short) Short.SIZE);
        if (!comment.isEmpty()) {
            chunk(header, "LIST", COMMENT_OVERHEAD_BYTES - 8L + textBytes).put("INFO".getBytes(US_ASCII));
            chunk(header, "ICMT", textBytes).put(Arrays.copyOf(text, textBytes));
        }
        return chunk(header, "data", dataBytes).flip();
    }

    private static ByteBuffer chunk(ByteBuffer header, String id, long size) {
        return header.put(id.getBytes(US_ASCII)).putInt((int) size);
    }
}
