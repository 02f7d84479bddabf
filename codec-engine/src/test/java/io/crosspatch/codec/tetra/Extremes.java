package io.crosspatch.codec.tetra;

import io.crosspatch.codec.testing.TestData;
import java.util.Random;

/** Seeded streams that drive the codec into its clipping and wrapping. They are the same on every JVM. */
final class Extremes {
    private Extremes() {}

    /** Bursts of speech, tones, resonances, clicks and noise, from barely audible to far beyond full scale. */
    static short[] signal(long seed, int frames) {
        Random random = new Random(seed);
        short[] voice = TestData.speech("librivox-2");
        short[] signal = new short[frames * Sizes.FRAME];
        for (int start = 0; start < signal.length; ) {
            int end = Math.min(signal.length, start + 30 + random.nextInt(2000));
            burst(random, voice, signal, start, end);
            start = end;
        }
        return signal;
    }

    private static void burst(Random random, short[] voice, short[] signal, int start, int end) {
        int kind = random.nextInt(8);
        double level =
                StrictMath.pow(2, random.nextInt(3) == 0 ? 15 * random.nextDouble() : 13 + 5 * random.nextDouble());
        double radians = Math.PI * StrictMath.pow(random.nextDouble(), 1 + random.nextInt(3));
        double otherRadians = Math.PI * random.nextDouble();
        double radius = 1 - StrictMath.pow(2, -10 * random.nextDouble());
        int period = 2 + random.nextInt(150);
        int voiceStart = random.nextInt(voice.length);
        double last = 0;
        double beforeLast = 0;
        for (int n = 0; n < end - start; n++) {
            double click = n % period == 0 ? 1 : 0;
            double value = switch (kind) {
                case 0 -> voice[(voiceStart + n) % voice.length] / 8192.0;
                case 1 -> StrictMath.sin(radians * n);
                case 2 -> (StrictMath.sin(radians * n) + StrictMath.sin(otherRadians * n)) / 2;
                case 3 -> n / period % 2 == 0 ? 1 : -1;
                case 4 -> click;
                case 5 -> click + 2 * radius * StrictMath.cos(radians) * last - radius * radius * beforeLast;
                case 6 -> 2 * random.nextDouble() - 1;
                default -> period % 3 - 1;
            };
            beforeLast = last;
            last = value;
            signal[start + n] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, level * value));
        }
    }

    /** A {@code tetra} file of random frames, some held for a while, some with the top gains, and a tenth bad. */
    static byte[] frames(long seed, int frames) {
        Random random = new Random(seed);
        Parameters parameters = new Parameters();
        byte[] frame = new byte[Tetra.FRAME_BYTES];
        byte[] file = new byte[frames * Tetra.FRAME_BYTES];
        for (int i = 0; i < frames; i++) {
            if (random.nextInt(4) > 0) {
                random.nextBytes(frame);
            }
            parameters.read(frame);
            for (int subframe = 0; i / 50 % 2 == 0 && subframe < Sizes.SUBFRAMES; subframe++) {
                parameters.gainRows[subframe] = 47 + random.nextInt(6);
            }
            parameters.write(frame);
            frame[Tetra.FRAME_BYTES - 1] |= (byte) (random.nextInt(10) == 0 ? 1 : 0);
            System.arraycopy(frame, 0, file, i * Tetra.FRAME_BYTES, Tetra.FRAME_BYTES);
        }
        return file;
    }
}
