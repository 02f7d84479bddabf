package io.crosspatch.codec.imbe;

import java.util.Arrays;

/** One frame as the numbers b0 to b(L+2): pitch, voicing, the amplitudes' coefficients and the sync bit (§6). */
final class QuantizerValues {
    private final int[] values = new int[Pitch.MAX_HARMONICS + 3];
    private Layout layout = Layout.of(Pitch.harmonics(0));

    /** Whether b0 is one of the values that no encoder sends (§7.7). */
    static boolean hasReservedPitch(byte[] frame) {
        return pitchIndex(frame) > Pitch.MAX_INDEX;
    }

    /** The bits of b0 have fixed places, as the places of all others depend on it. */
    private static int pitchIndex(byte[] frame) {
        return (frame[0] & 0xFC) | ((frame[Imbe.FRAME_BYTES - 1] >> 1) & 3);
    }

    /** Reads a frame whose pitch is not reserved. */
    void readFrom(byte[] frame) {
        layout = Layout.of(Pitch.harmonics(pitchIndex(frame)));
        Arrays.fill(values, 0);
        byte[] valueOfBit = layout.valueOfBit;
        for (int position = 0; position < Layout.FRAME_BITS; position++) {
            int m = valueOfBit[position];
            values[m] = (values[m] << 1) | Bits.bit(frame, position);
        }
    }

    /** Moves the values into a frame, and leaves zeros. */
    void drainTo(byte[] frame) {
        Arrays.fill(frame, (byte) 0);
        for (int position = Layout.FRAME_BITS - 1; position >= 0; position--) {
            int m = layout.valueOfBit[position];
            frame[position >> 3] |= (byte) ((values[m] & 1) << (~position & 7));
            values[m] >>= 1;
        }
    }

    /** The value b(m). */
    int get(int m) {
        return values[m];
    }

    Layout layout() {
        return layout;
    }

    int pitchIndex() {
        return values[0];
    }

    /** Comes before the other setters, as it chooses the layout. */
    void setPitchIndex(int index) {
        values[0] = index;
        layout = Layout.of(Pitch.harmonics(index));
    }

    /** Equations 50 and 51. */
    boolean isVoiced(int harmonic) {
        return ((values[1] >> (Pitch.band(layout.harmonics) - Pitch.band(harmonic))) & 1) != 0;
    }

    /** Takes a bit for each band, that of the lowest band being the most significant (eq. 49). */
    void setVoicing(int bands) {
        values[1] = bands;
    }

    int coefficient(int number) {
        return values[Layout.FIRST_COEFFICIENT + number];
    }

    void setCoefficient(int number, int index) {
        values[Layout.FIRST_COEFFICIENT + number] = index;
    }

    void setSync(int bit) {
        values[layout.harmonics + 2] = bit;
    }
}
