package io.crosspatch.gateway.server;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import io.crosspatch.gateway.config.Settings;
import java.util.HashSet;
import java.util.Set;

/** Runs codecs before their first use, since the interpreter would make the first transmission late. */
final class WarmUp {
    private static final int SAMPLES = 4 * Codec.SAMPLE_RATE;

    private final Set<String> warm = new HashSet<>();

    void prepare(GatewayConfig config) {
        for (Settings leg : config.legs()) {
            for (Format format : leg.get(GatewayKeys.PROTOCOL).formats(leg)) {
                if (warm.add(format.name())) {
                    exercise(format);
                }
            }
        }
    }

    private static void exercise(Format format) {
        Codec codec = format.codec();
        Encoder encoder = codec.newEncoder();
        Decoder decoder = codec.newDecoder();
        Framer framer = format.newFramer();
        Frame[] frames = Frame.array(codec, format.framesPerBlock());
        byte[] block = new byte[format.maxBlockBytes()];
        short[] speech = new short[codec.frameSamples()];
        for (int time = 0; time < SAMPLES; ) {
            for (Frame frame : frames) {
                for (int i = 0; i < speech.length; i++) {
                    speech[i] = buzz(time++);
                }
                encoder.encode(speech, 0, frame);
            }
            framer.pack(frames, block, 0);
            framer.unpack(block, 0, frames);
            for (Frame frame : frames) {
                decoder.decode(frame, speech, 0);
            }
        }
    }

    /** A sawtooth of changing pitch, by turns with noise, to take the voiced and the unvoiced paths. */
    private static short buzz(int time) {
        int period = 30 + time / 800 % 80;
        return (short) (time / 1600 % 3 == 2 ? (time * time * 0x9E3779B1) >> 21 : time % period * 4000 / period - 2000);
    }
}
