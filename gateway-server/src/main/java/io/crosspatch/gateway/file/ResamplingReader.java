package io.crosspatch.gateway.file;

import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Frame;
import java.nio.ByteBuffer;

/** Reads the sound of any WAV file as 8 kHz mono frames. */
final class ResamplingReader implements Transmission {
    private static final int INSTANTS_PER_READ = 128;

    private final Span span;
    private final WavLayout layout;
    private final Format pcm;
    private final Encoder encoder;
    private final Resampler resampler;
    private final ByteBuffer stored;
    private final short[] speech;

    ResamplingReader(Span span, WavLayout layout, Format pcm) {
        this.span = span;
        this.layout = layout;
        this.pcm = pcm;
        encoder = pcm.codec().newEncoder();
        stored = ByteBuffer.allocate(INSTANTS_PER_READ * layout.instantBytes()).order(layout.order());
        resampler = new Resampler(layout.rateHz(), this::readMono);
        speech = new short[pcm.codec().frameSamples()];
    }

    @Override
    public Format format() {
        return pcm;
    }

    @Override
    public boolean read(Frame frame) {
        int samples = resampler.read(speech);
        encoder.encode(speech, 0, frame);
        frame.setGood(samples * pcm.codec().bytesPerSample());
        return samples > 0;
    }

    private int readMono(float[] mono, int offset, int length) {
        int step = layout.instantBytes();
        int bytes = span.readUpTo(stored.array(), 0, Math.min(length, INSTANTS_PER_READ) * step);
        // A lone byte at the end is RIFF's padding to an even size.
        if (bytes % step > 1) {
            throw span.source().cutShort("a sample");
        }
        for (int i = 0; i < bytes / step; i++) {
            mono[offset + i] = layout.mixDown(stored, i * step);
        }
        return bytes / step;
    }
}
