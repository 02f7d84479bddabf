package io.crosspatch.codec;

import io.crosspatch.codec.testing.Programs;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Runs whole streams through the transcoder. */
final class Conversions {
    static final Format PCM = Formats.named("pcm");

    private Conversions() {}

    static byte[] convert(Format from, Format to, byte[] input) {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        Transcoder transcoder = new Transcoder(from, to, output::write);
        transcoder.write(input, 0, input.length);
        transcoder.finish();
        return output.toByteArray();
    }

    static byte[] pcm(short[] speech) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * speech.length).order(ByteOrder.LITTLE_ENDIAN);
        for (short sample : speech) {
            bytes.putShort(sample);
        }
        return bytes.array();
    }

    /** Finds a format, and skips the test if its codec needs a system library that is absent. */
    static Format usable(String name) {
        Format format = Formats.named(name);
        try {
            format.requireCodec();
        } catch (IllegalStateException missing) {
            Programs.require(false, missing.getMessage());
        }
        return format;
    }
}
