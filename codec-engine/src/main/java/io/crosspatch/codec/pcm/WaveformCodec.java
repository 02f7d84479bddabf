package io.crosspatch.codec.pcm;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import java.util.Arrays;

/** A codec that codes each sample by itself. A frame that was cut short is decoded as if silence followed. */
record WaveformCodec(String name, int bytesPerSample, SampleCoding coding) implements Codec {
    static final int FRAME_SAMPLES = 80;

    private static final short[] SILENCE = new short[FRAME_SAMPLES];

    @Override
    public int frameSamples() {
        return FRAME_SAMPLES;
    }

    @Override
    public int maxFrameBytes() {
        return FRAME_SAMPLES * bytesPerSample;
    }

    @Override
    public int encoderDelaySamples() {
        return 0;
    }

    @Override
    public int decoderDelaySamples() {
        return 0;
    }

    @Override
    public Encoder newEncoder() {
        return new WaveformEncoder();
    }

    @Override
    public Decoder newDecoder() {
        return new WaveformDecoder();
    }

    @Override
    public void writeSilence(Frame frame) {
        compress(SILENCE, 0, frame);
    }

    private void compress(short[] speech, int offset, Frame frame) {
        coding.compress(speech, offset, FRAME_SAMPLES, frame.bytes());
        frame.setGood(maxFrameBytes());
    }

    private final class WaveformEncoder implements Encoder {
        @Override
        public void encode(short[] speech, int offset, Frame frame) {
            compress(speech, offset, frame);
        }

        @Override
        public void reset() {}
    }

    private final class WaveformDecoder implements Decoder {
        private final Concealer concealer = new Concealer();

        @Override
        public Outcome decode(Frame frame, short[] speech, int offset) {
            if (frame.isBad()) {
                return concealer.fillGap(speech, offset);
            }
            int samples = frame.length() / bytesPerSample;
            coding.expand(frame.bytes(), samples, speech, offset);
            Arrays.fill(speech, offset + samples, offset + FRAME_SAMPLES, (short) 0);
            concealer.passGoodFrame(speech, offset);
            return Outcome.DECODED;
        }

        @Override
        public void reset() {
            concealer.reset();
        }
    }
}
