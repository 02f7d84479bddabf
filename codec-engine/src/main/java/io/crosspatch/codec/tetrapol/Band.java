package io.crosspatch.codec.tetrapol;

import java.util.stream.IntStream;

/** What differs between the channel coding of the two bands: the interleaver, and the precoder that UHF adds. */
enum Band {
    UHF(uhfPositions()),
    VHF(vhfPositions());

    private static final byte[] PRECODER_DISTANCES = precoderDistances();

    @SuppressWarnings("ImmutableEnumChecker") // never written
    private final int[] positions;

    Band(int[] positions) {
        this.positions = positions;
    }

    private static int[] uhfPositions() {
        return new int[] {
            1, 77, 38, 114, 20, 96, 59, 135, 3, 79, 41, 117, 23, 99, 62, 138, 5, 81, 44, 120, 26, 102, 65, 141, 8, 84,
            47, 123, 29, 105, 68, 144, 11, 87, 50, 126, 32, 108, 71, 147, 14, 90, 53, 129, 35, 111, 74, 150, 17, 93, 56,
            132, 37, 113, 73, 4, 0, 76, 40, 119, 19, 95, 58, 137, 151, 80, 42, 115, 24, 100, 60, 133, 12, 88, 48, 121,
            30, 106, 66, 139, 18, 91, 51, 124, 28, 104, 67, 146, 10, 89, 52, 131, 34, 110, 70, 149, 13, 97, 57, 130, 36,
            112, 75, 148, 6, 82, 39, 116, 16, 92, 55, 134, 2, 78, 43, 122, 22, 98, 61, 140, 9, 85, 45, 118, 27, 103, 63,
            136, 15, 83, 46, 125, 25, 101, 64, 143, 7, 86, 49, 128, 31, 107, 69, 142, 21, 94, 54, 127, 33, 109, 72, 145
        };
    }

    private static int[] vhfPositions() {
        int[] rows = {0, 4, 2, 6, 1, 5, 3, 7};
        return IntStream.range(0, ChannelFramer.BLOCK_BITS)
                .map(j -> 19 * rows[j % 8] + 3 * (j / 8) % 19)
                .toArray();
    }

    private static byte[] precoderDistances() {
        byte[] distances = new byte[ChannelFramer.BLOCK_BITS];
        for (int j = 1; j < distances.length; j++) {
            boolean skips = j <= 76 ? j >= 7 && j % 3 == 1 : j >= 83 && j % 3 == 2;
            distances[j] = (byte) (skips ? 2 : 1);
        }
        return distances;
    }

    /** Where the interleaver puts a coded bit. */
    int position(int codedBit) {
        return positions[codedBit];
    }

    void precode(byte[] bits) {
        if (this == UHF) {
            for (int j = 1; j < bits.length; j++) {
                bits[j] ^= bits[j - PRECODER_DISTANCES[j]];
            }
        }
    }

    void undoPrecoding(byte[] bits) {
        if (this == UHF) {
            for (int j = bits.length - 1; j > 0; j--) {
                bits[j] ^= bits[j - PRECODER_DISTANCES[j]];
            }
        }
    }
}
