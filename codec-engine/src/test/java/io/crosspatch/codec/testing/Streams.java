package io.crosspatch.codec.testing;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs whole clips through codecs and framers, each from its initial state. */
public final class Streams {
    private Streams() {}

    /** Encodes speech, with a last partial frame padded. */
    public static List<Frame> encode(Codec codec, short[] speech) {
        int step = codec.frameSamples();
        short[] padded = Arrays.copyOf(speech, (speech.length + step - 1) / step * step);
        Encoder encoder = codec.newEncoder();
        List<Frame> frames = new ArrayList<>();
        for (int at = 0; at < padded.length; at += step) {
            Frame frame = new Frame(codec);
            encoder.encode(padded, at, frame);
            frames.add(frame);
        }
        return frames;
    }

    public static short[] decode(Codec codec, List<Frame> frames) {
        Decoder decoder = codec.newDecoder();
        short[] speech = new short[frames.size() * codec.frameSamples()];
        for (int i = 0; i < frames.size(); i++) {
            decoder.decode(frames.get(i), speech, i * codec.frameSamples());
        }
        return speech;
    }

    /** Reads the frames of a whole file. */
    public static List<Frame> unpack(Format format, byte[] file) {
        Framer framer = format.newFramer();
        List<Frame> frames = new ArrayList<>();
        for (int at = format.fileHeader().length; at < file.length; at += format.blockBytes(file[at])) {
            Frame[] block = Frame.array(format.codec(), format.framesPerBlock());
            framer.unpack(file, at, block);
            frames.addAll(Arrays.asList(block));
        }
        return frames;
    }

    /** Writes a whole file, leaving out frames that do not fill the last block. */
    public static byte[] pack(Format format, List<Frame> frames) {
        Framer framer = format.newFramer();
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(format.fileHeader());
        byte[] block = new byte[format.maxBlockBytes()];
        int step = format.framesPerBlock();
        for (int at = 0; at + step <= frames.size(); at += step) {
            file.write(block, 0, framer.pack(frames.subList(at, at + step).toArray(Frame[]::new), block, 0));
        }
        return file.toByteArray();
    }
}
