package io.crosspatch.codec.tetra;

import static io.crosspatch.codec.tetra.Sizes.SUBFRAMES;

import java.util.Arrays;

/** The fields of one frame: 26 bits of spectrum, then subframes of 30, 27, 27 and 27 bits. */
final class Parameters {
    private static final int[] LSP_BITS = {8, 9, 9};
    private static final int[] LAG_BITS = {8, 5, 5, 5};
    private static final int PULSE_BITS = 16;
    private static final int GAIN_BITS = 6;

    final int[] lspRows = new int[LSP_BITS.length];

    /** See {@link Lag}. */
    final int[] lagCodes = new int[SUBFRAMES];

    /** Positions, sign and shift together: see {@link Pulses}. */
    final int[] pulseCodes = new int[SUBFRAMES];

    final int[] gainRows = new int[SUBFRAMES];

    private int position;

    /** Subframes are set in order. */
    void setSubframe(int subframe, int lagThirds, int pulseCode, int gainRow) {
        lagCodes[subframe] =
                subframe == 0 ? Lag.encodeAbsolute(lagThirds) : Lag.encodeRelative(lagThirds, lagThirds(0));
        pulseCodes[subframe] = pulseCode;
        gainRows[subframe] = gainRow;
    }

    int lagThirds(int subframe) {
        int first = Lag.decodeAbsolute(lagCodes[0]);
        return subframe == 0 ? first : Lag.decodeRelative(lagCodes[subframe], first);
    }

    void read(byte[] frame) {
        position = 0;
        for (int i = 0; i < LSP_BITS.length; i++) {
            lspRows[i] = take(frame, LSP_BITS[i]);
        }
        for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
            lagCodes[subframe] = take(frame, LAG_BITS[subframe]);
            pulseCodes[subframe] = take(frame, PULSE_BITS);
            gainRows[subframe] = take(frame, GAIN_BITS);
        }
    }

    void write(byte[] frame) {
        Arrays.fill(frame, 0, Tetra.FRAME_BYTES, (byte) 0);
        position = 0;
        for (int i = 0; i < LSP_BITS.length; i++) {
            put(frame, lspRows[i], LSP_BITS[i]);
        }
        for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
            put(frame, lagCodes[subframe], LAG_BITS[subframe]);
            put(frame, pulseCodes[subframe], PULSE_BITS);
            put(frame, gainRows[subframe], GAIN_BITS);
        }
    }

    private int take(byte[] frame, int width) {
        int end = position + width;
        int bits = 0;
        for (int i = position >> 3; i <= (end - 1) >> 3; i++) {
            bits = bits << 8 | (frame[i] & 0xFF);
        }
        position = end;
        return (bits >> (-end & 7)) & ((1 << width) - 1);
    }

    private void put(byte[] frame, int value, int width) {
        position += width;
        int bits = value << (-position & 7);
        for (int i = (position - 1) >> 3; bits != 0; i--) {
            frame[i] |= (byte) bits;
            bits >>>= 8;
        }
    }
}
