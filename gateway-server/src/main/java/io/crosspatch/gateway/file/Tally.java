package io.crosspatch.gateway.file;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Frame;

/** The length of some speech, and how well it arrived. */
public final class Tally {
    private long samples;
    private long frames;
    private long lostFrames;
    private long damagedFrames;
    private long correctedBits;

    public void count(Codec codec, Frame frame) {
        boolean mayBeShort = codec.bytesPerSample() > 0 && !frame.isBad();
        samples += mayBeShort ? frame.length() / codec.bytesPerSample() : codec.frameSamples();
        frames++;
        lostFrames += frame.length() == 0 ? 1 : 0;
        damagedFrames += frame.length() > 0 && frame.isBad() ? 1 : 0;
        correctedBits += frame.correctedBits();
    }

    public double seconds() {
        return (double) samples / Codec.SAMPLE_RATE;
    }

    /** All frames, the lost and damaged ones too. */
    public long frames() {
        return frames;
    }

    public long lostFrames() {
        return lostFrames;
    }

    /** Frames that came, but were marked bad or had too many errors. */
    public long damagedFrames() {
        return damagedFrames;
    }

    public long correctedBits() {
        return correctedBits;
    }
}
