package io.crosspatch.codec.imbe;

/**
 * Spreads the code vectors over the frame (§7.5). Annex H amounts to this: lay c0 to c7 end to end in six rows of 24
 * bits, send them column by column, and in every other column swap the rows in pairs.
 */
final class Interleaver {
    private static final int ROWS = 6;
    private static final int COLUMNS = 24;
    private static final int[] SOURCE_OF_SENT_BIT = new int[ROWS * COLUMNS];

    /** For an even and an odd column's six bits, a number with each row's bit in that row's byte. */
    private static final long[] BYTES_OF_COLUMN = new long[2 << ROWS];

    static {
        for (int sent = 0; sent < ROWS * COLUMNS; sent++) {
            SOURCE_OF_SENT_BIT[sent] = row(sent) * COLUMNS + sent / ROWS;
        }
        for (int i = 0; i < BYTES_OF_COLUMN.length; i++) {
            for (int place = 0; place < ROWS; place++) {
                long bit = (i >> (ROWS - 1 - place)) & 1;
                BYTES_OF_COLUMN[i] |= bit << (Byte.SIZE * row((i >> ROWS) * ROWS + place));
            }
        }
    }

    private Interleaver() {}

    private static int row(int sent) {
        return (sent % ROWS) ^ (sent / ROWS & 1);
    }

    static void interleave(byte[] vectors, byte[] block, int offset) {
        for (int i = 0; i < FecFramer.BLOCK_BYTES; i++) {
            int gathered = 0;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                gathered = (gathered << 1) | Bits.bit(vectors, SOURCE_OF_SENT_BIT[Byte.SIZE * i + bit]);
            }
            block[offset + i] = (byte) gathered;
        }
    }

    /** Eight columns at a time: they arrive as six bytes, and make one byte of each row. */
    static void deinterleave(byte[] block, int offset, byte[] vectors) {
        for (int group = 0; group < COLUMNS / Byte.SIZE; group++) {
            long columns = 0;
            for (int i = 0; i < ROWS; i++) {
                columns = columns << Byte.SIZE | (block[offset + ROWS * group + i] & 0xFF);
            }
            long rows = 0;
            for (int column = 0; column < Byte.SIZE; column++) {
                int bits = (int) (columns >> (ROWS * (Byte.SIZE - 1 - column))) & ((1 << ROWS) - 1);
                rows = rows << 1 | BYTES_OF_COLUMN[(column & 1) << ROWS | bits];
            }
            for (int row = 0; row < ROWS; row++) {
                vectors[row * (COLUMNS / Byte.SIZE) + group] = (byte) (rows >> (Byte.SIZE * row));
            }
        }
    }
}
