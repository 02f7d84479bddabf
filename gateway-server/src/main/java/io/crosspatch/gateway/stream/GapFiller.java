package io.crosspatch.gateway.stream;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Decoder;
import io.crosspatch.codec.Encoder;
import io.crosspatch.codec.Frame;
import org.jspecify.annotations.Nullable;

/** Conceals the bad frames of one transmission where its bits are passed on, so that no decoder does. */
final class GapFiller {
    private static final int MAX_REPEATED_SAMPLES = 480;

    private final Codec codec;
    private final boolean passesBits;
    private final @Nullable Decoder waveformDecoder;
    private final @Nullable Encoder waveformEncoder;
    private final short[] speech;
    private final Frame lastGood;
    private int repeatedSamples;

    GapFiller(Codec from, Codec to) {
        codec = from;
        passesBits = from.name().equals(to.name());
        boolean isWaveform = from.bytesPerSample() > 0;
        waveformDecoder = isWaveform ? from.newDecoder() : null;
        waveformEncoder = isWaveform ? from.newEncoder() : null;
        speech = new short[from.frameSamples()];
        lastGood = new Frame(from);
        from.writeSilence(lastGood);
    }

    /** Gives a bad frame bits that are fit to play. It stays marked, for formats that can say so. */
    void fill(Frame frame) {
        if (!passesBits) {
            return;
        }
        if (waveformDecoder != null && waveformEncoder != null) {
            waveformDecoder.decode(frame, speech, 0);
            if (frame.isBad()) {
                waveformEncoder.encode(speech, 0, frame);
            }
        } else if (frame.isBad()) {
            repeatThenMute(frame);
        } else {
            lastGood.copyFrom(frame);
            repeatedSamples = 0;
        }
    }

    private void repeatThenMute(Frame frame) {
        if (repeatedSamples < MAX_REPEATED_SAMPLES) {
            frame.copyFrom(lastGood);
            repeatedSamples += codec.frameSamples();
        } else {
            codec.writeSilence(frame);
        }
        frame.markDamaged();
    }
}
