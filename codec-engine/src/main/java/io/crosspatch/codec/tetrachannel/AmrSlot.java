package io.crosspatch.codec.tetrachannel;

/** Where the bits of three AMR frames of 4.75 kbit/s lie when the frames are in the storage format of RFC 4867. */
final class AmrSlot {
    static final int FRAMES = 3;
    static final int FRAME_BYTES = 13;

    /** The spectrum and the first two sub-frames, which are all that a stolen slot has of its second frame. */
    static final int HALF_FRAME_BITS = 61;

    /** What the receiver takes for the rest of that frame. */
    private static final String FILL = "1000010100111101001101000111001001";

    /** In the header byte: frame type 0, of good quality. */
    private static final int QUALITY_BIT = 5;

    /** The bit, in the order of the parameters, that each stored bit is (3GPP TS 26.101, annex B). */
    private static final int[] STORAGE_ORDER = {
        0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 23, 24, 25, 26, 27, 28, 48, 49, 61, 62, 82, 83, 47, 46,
        45, 44, 81, 80, 79, 78, 17, 18, 20, 22, 77, 76, 75, 74, 29, 30, 43, 42, 41, 40, 38, 39, 16, 19, 21, 50, 51, 59,
        60, 63, 64, 72, 73, 84, 85, 93, 94, 32, 33, 35, 36, 53, 54, 56, 57, 66, 67, 69, 70, 87, 88, 90, 91, 34, 55, 68,
        89, 37, 58, 71, 92, 31, 52, 65, 86
    };

    private static final int[] STORED_PLACES = new int[STORAGE_ORDER.length];

    static {
        for (int stored = 0; stored < STORAGE_ORDER.length; stored++) {
            STORED_PLACES[STORAGE_ORDER[stored]] = Byte.SIZE + stored;
        }
    }

    private AmrSlot() {}

    static int place(int frame, int parameterBit) {
        return frame * FRAME_BYTES * Byte.SIZE + STORED_PLACES[parameterBit];
    }

    /** The speech bits before any slot is decoded into them: the headers, and the fill. */
    static byte[] blankSpeech() {
        byte[] speech = new byte[FRAMES * FRAME_BYTES * Byte.SIZE];
        for (int frame = 0; frame < FRAMES; frame++) {
            speech[frame * FRAME_BYTES * Byte.SIZE + QUALITY_BIT] = 1;
        }
        for (int i = 0; i < FILL.length(); i++) {
            speech[place(1, HALF_FRAME_BITS + i)] = (byte) (FILL.charAt(i) - '0');
        }
        return speech;
    }
}
