package io.crosspatch.gateway.testing;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.testing.Programs;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import io.crosspatch.gateway.audio.Levels;
import java.util.Arrays;

/** Speech for the gateway's tests, as samples and as the files of any format. */
public final class Clips {
    /** The first clip is silent until here. */
    private static final int FIRST_WORD_MILLIS = 300;

    private static final short[] SPEECH = TestData.speech("librivox-1");

    private Clips() {}

    /** Up to seven seconds of speech that begins at once. */
    public static short[] speech(int millis) {
        return speech(0, millis);
    }

    public static short[] speech(int fromMillis, int millis) {
        int from = (FIRST_WORD_MILLIS + fromMillis) * 8;
        return Arrays.copyOfRange(SPEECH, from, from + millis * 8);
    }

    /** Skips the test if this format needs a library that is not installed. */
    public static void requireCodec(String format) {
        try {
            Formats.named(format).requireCodec();
        } catch (IllegalStateException missing) {
            Programs.require(false, missing.getMessage());
        }
    }

    public static byte[] encode(String format, short[] speech) {
        Format found = Formats.named(format);
        return Streams.pack(found, Streams.encode(found.codec(), speech));
    }

    public static short[] decode(String format, byte[] file) {
        Format found = Formats.named(format);
        return Streams.decode(found.codec(), Streams.unpack(found, file));
    }

    public static short[] amplified(short[] speech, double decibels) {
        short[] result = new short[speech.length];
        for (int i = 0; i < speech.length; i++) {
            result[i] = (short) Math.max(-32768, Math.min(32767, Math.round(speech[i] * Math.pow(10, decibels / 20))));
        }
        return result;
    }

    public static short[] join(short[]... parts) {
        short[] whole =
                new short[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
        int at = 0;
        for (short[] part : parts) {
            System.arraycopy(part, 0, whole, at, part.length);
            at += part.length;
        }
        return whole;
    }

    public static double dbov(short[] speech, int fromMillis, int toMillis) {
        return Levels.dbov(Levels.power(speech, fromMillis * 8, (toMillis - fromMillis) * 8));
    }
}
