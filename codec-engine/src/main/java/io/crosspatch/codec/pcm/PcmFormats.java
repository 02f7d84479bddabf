package io.crosspatch.codec.pcm;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import io.crosspatch.codec.Framer;
import java.util.List;

/** The formats of bare samples. */
public final class PcmFormats {
    private PcmFormats() {}

    public static List<Format> all() {
        Codec linear = new WaveformCodec("l16", 2, SampleCoding.LINEAR_LITTLE_ENDIAN);
        return List.of(
                new BareSamples("pcm", linear),
                new BareSamples("l16", linear),
                new BareSamples("pcmu", new WaveformCodec("pcmu", 1, SampleCoding.MU_LAW)),
                new BareSamples("pcma", new WaveformCodec("pcma", 1, SampleCoding.A_LAW)));
    }

    private record BareSamples(String name, Codec codec) implements Format {
        @Override
        public int maxBlockBytes() {
            return codec.maxFrameBytes();
        }

        @Override
        public Framer newFramer() {
            return new SampleFramer(codec);
        }
    }

    private static final class SampleFramer implements Framer {
        private final Frame silence;

        SampleFramer(Codec codec) {
            silence = new Frame(codec);
            codec.writeSilence(silence);
        }

        @Override
        public void unpack(byte[] block, int offset, Frame[] frames) {
            frames[0].setGood(block, offset, silence.length());
        }

        @Override
        public int pack(Frame[] frames, byte[] block, int offset) {
            Frame frame = frames[0].length() == 0 ? silence : frames[0];
            System.arraycopy(frame.bytes(), 0, block, offset, frame.length());
            return frame.length();
        }
    }
}
