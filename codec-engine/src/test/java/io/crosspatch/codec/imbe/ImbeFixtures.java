package io.crosspatch.codec.imbe;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.testing.Streams;
import io.crosspatch.codec.testing.TestData;
import java.util.List;
import java.util.Random;

/** Formats, vectors and measures that the IMBE tests share. */
final class ImbeFixtures {
    static final Format PLAIN = Formats.named("imbe");
    static final Format FEC = Formats.named("imbe-fec");
    static final int LAG = Imbe.CODEC.encoderDelaySamples() + Imbe.CODEC.decoderDelaySamples();

    private ImbeFixtures() {}

    static byte[] vector(String file) {
        return TestData.bytes("vectors/imbe/" + file);
    }

    static List<Frame> frames(String name) {
        return Streams.unpack(PLAIN, vector(name + ".imbe"));
    }

    static short[] roundTrip(short[] speech) {
        return Streams.decode(Imbe.CODEC, Streams.encode(Imbe.CODEC, speech));
    }

    static QuantizerValues values(Frame frame) {
        QuantizerValues values = new QuantizerValues();
        values.readFrom(frame.bytes());
        return values;
    }

    static byte[] withBitErrors(byte[] clean, double rate) {
        Random random = new Random(1);
        byte[] noisy = clean.clone();
        for (int bit = 0; bit < 8 * noisy.length; bit++) {
            if (random.nextDouble() < rate) {
                flip(noisy, bit);
            }
        }
        return noisy;
    }

    static void flip(byte[] bytes, int bit) {
        bytes[bit / 8] ^= (byte) (0x80 >> (bit % 8));
    }

    static double rms(short[] speech, int from, int to) {
        double energy = 0;
        for (int n = from; n < to; n++) {
            energy += speech[n] * speech[n];
        }
        return Math.sqrt(energy / (to - from));
    }

    static double gainDb(short[] in, short[] out) {
        return 20 * Math.log10(rms(out, 0, out.length) / rms(in, 0, in.length));
    }
}
