package io.crosspatch.codec.imbe;

/**
 * Spreads the code vectors over the frame (§7.5). Annex H amounts to this: lay c0 to c7 end to end in six rows of 24
 * bits, send them column by column, and in every other column swap the rows in pairs.
 */
final class Interleaver {
    private static final int ROWS = 6;
    private static final int COLUMNS = 24;
    private static final int[] SOURCE_OF_SENT_BIT = new int[ROWS * COLUMNS];
    private static final int[] SENT_POSITION_OF_BIT = new int[ROWS * COLUMNS];

    static {
        for (int sent = 0; sent < ROWS * COLUMNS; sent++) {
            int column = sent / ROWS;
            int row = (sent % ROWS) ^ (column & 1);
            SOURCE_OF_SENT_BIT[sent] = row * COLUMNS + column;
            SENT_POSITION_OF_BIT[row * COLUMNS + column] = sent;
        }
    }

    private Interleaver() {}

    static void interleave(byte[] vectors, byte[] block, int offset) {
        gather(SOURCE_OF_SENT_BIT, vectors, 0, block, offset);
    }

    static void deinterleave(byte[] block, int offset, byte[] vectors) {
        gather(SENT_POSITION_OF_BIT, block, offset, vectors, 0);
    }

    private static void gather(int[] sources, byte[] from, int fromOffset, byte[] to, int toOffset) {
        for (int i = 0; i < FecFramer.BLOCK_BYTES; i++) {
            int gathered = 0;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                int source = sources[Byte.SIZE * i + bit];
                gathered = (gathered << 1) | ((from[fromOffset + (source >> 3)] >> (~source & 7)) & 1);
            }
            to[toOffset + i] = (byte) gathered;
        }
    }
}
