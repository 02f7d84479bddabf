package io.crosspatch.gateway.file;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.Formats;
import io.crosspatch.codec.Frame;

/** The length of some speech, and how well it arrived. */
public final class Tally {
    private static final int MIN_FRAMES_TO_JUDGE = 50;

    private long samples;
    private long frames;
    private long lostFrames;
    private long damagedFrames;
    private long correctedBits;
    private long invalidFrames;

    public void count(Codec codec, Frame frame) {
        boolean mayBeShort = codec.bytesPerSample() > 0 && !frame.isBad();
        samples += mayBeShort ? frame.length() / codec.bytesPerSample() : codec.frameSamples();
        frames++;
        lostFrames += frame.length() == 0 ? 1 : 0;
        damagedFrames += frame.length() > 0 && frame.isBad() ? 1 : 0;
        correctedBits += frame.correctedBits();
        invalidFrames += frame.length() > 0 && frame.isBad() && frame.correctedBits() == 0 ? 1 : 0;
    }

    public void add(Tally other) {
        samples += other.samples;
        frames += other.frames;
        lostFrames += other.lostFrames;
        damagedFrames += other.damagedFrames;
        correctedBits += other.correctedBits;
        invalidFrames += other.invalidFrames;
    }

    /** Whether most of the frames that came cannot be played. */
    public boolean isMostlyDamaged() {
        return 2 * damagedFrames > frames - lostFrames;
    }

    /** Cipher text has bad frames that neither bit errors nor marks account for: 3 in 16 have a reserved IMBE pitch. */
    public boolean looksEncrypted(Format format) {
        // A mark may have come from another format of the codec, or from an RTP payload.
        boolean mayBeMarked = Formats.all().stream()
                .anyMatch(each -> each.codec().name().equals(format.codec().name()) && each.marksBadFrames());
        return !mayBeMarked && frames >= MIN_FRAMES_TO_JUDGE && 8 * invalidFrames > frames - lostFrames;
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
