package io.crosspatch.codec.amr;

import io.crosspatch.codec.Frame;

/** Reads and makes the header byte of a frame. Types 0 to 7 are the speech modes, from 4.75 kbit/s up. */
final class FrameType {
    static final int MODE_4_75 = 0;

    /** Describes the background noise at the start of a pause, and now and then during it. */
    static final int COMFORT_NOISE = 8;

    static final int NO_DATA = 15;
    static final int MAX_FRAME_BYTES = 32;

    private static final int GOOD_QUALITY = 0x04;
    private static final int TYPE_SHIFT = 3;

    /** With the header (3GPP TS 26.101, table 1a); -1 for a type that is not in use. */
    private static final byte[] FRAME_BYTES = {13, 14, 16, 18, 20, 21, 27, 32, 6, -1, -1, -1, -1, -1, -1, 1};

    private FrameType() {}

    static int of(byte header) {
        return header >> TYPE_SHIFT & 0xF;
    }

    static int frameBytes(byte header) {
        return FRAME_BYTES[of(header)];
    }

    static boolean isGood(byte header) {
        return (header & GOOD_QUALITY) != 0;
    }

    static byte header(int type, boolean good) {
        return (byte) (type << TYPE_SHIFT | (good ? GOOD_QUALITY : 0));
    }

    /** Whether a frame has bits, and as many as its type needs. */
    static boolean isWhole(Frame frame) {
        return frame.length() == frameBytes(frame.bytes()[0]);
    }
}
