package io.crosspatch.codec;

import java.util.Objects;

/** A reusable holder of one codec frame: its speech bits, without channel coding, and how well they arrived. */
public final class Frame {
    private final byte[] bytes;
    private int length;
    private boolean bad = true;
    private int correctedBits;
    private int errorDetail;

    /** Makes a holder for frames of this codec. It starts out lost. */
    public Frame(Codec codec) {
        bytes = new byte[codec.maxFrameBytes()];
    }

    /** Makes {@code count} holders. */
    public static Frame[] array(Codec codec, int count) {
        Frame[] frames = new Frame[count];
        for (int i = 0; i < count; i++) {
            frames[i] = new Frame(codec);
        }
        return frames;
    }

    /** The holder's own storage, valid up to {@link #length()}. Write to it, then call {@link #setGood(int)}. */
    public byte[] bytes() {
        return bytes;
    }

    /** The number of valid bytes; 0 for a lost frame. */
    public int length() {
        return length;
    }

    /** Whether the frame is lost or damaged, and so must be concealed. */
    public boolean isBad() {
        return bad;
    }

    /** The bit errors that channel decoding found in this frame. */
    public int correctedBits() {
        return correctedBits;
    }

    /** What else a channel decoder tells its own codec's decoder about the errors; 0 for none. */
    public int errorDetail() {
        return errorDetail;
    }

    /**
     * Declares the first {@code length} of {@link #bytes()} a good frame with no bit errors.
     *
     * @throws IndexOutOfBoundsException if the holder has fewer bytes
     */
    public void setGood(int length) {
        Objects.checkFromToIndex(0, length, bytes.length);
        this.length = length;
        bad = false;
        correctedBits = 0;
        errorDetail = 0;
    }

    /** Copies a good frame with no bit errors in. */
    public void setGood(byte[] source, int offset, int length) {
        System.arraycopy(source, offset, bytes, 0, length);
        setGood(length);
    }

    /** Records what channel decoding found. */
    public void setErrors(int correctedBits, int errorDetail) {
        this.correctedBits = correctedBits;
        this.errorDetail = errorDetail;
    }

    /** Keeps the bits, but says that they are not to be trusted. */
    public void markDamaged() {
        bad = true;
    }

    /** Makes this a bad frame with no bits at all. */
    public void setLost() {
        setGood(0);
        bad = true;
    }

    /** Copies everything from a frame of the same codec. */
    public void copyFrom(Frame other) {
        setGood(other.bytes, 0, other.length);
        setErrors(other.correctedBits, other.errorDetail);
        bad = other.bad;
    }
}
