package io.crosspatch.codec.tetrachannel;

import static io.crosspatch.codec.tetrachannel.SlotScheme.HALF_SLOT_BITS;
import static io.crosspatch.codec.tetrachannel.SlotScheme.SLOT_BITS;

import java.util.Arrays;

/** How the soft values of a slot are stored as bytes. */
enum SlotLayout {
    /** One hard bit each, most significant first; of a stolen slot, only the half that holds speech. */
    PACKED {
        @Override
        int bytes(boolean stolen) {
            return (SLOT_BITS - firstBit(stolen)) / Byte.SIZE;
        }

        @Override
        void read(byte[] block, int offset, boolean stolen, byte[] slot) {
            for (int at = offset, bit = firstBit(stolen); bit < SLOT_BITS; at++, bit += Byte.SIZE) {
                int octet = block[at];
                for (int k = 0; k < Byte.SIZE; k++) {
                    slot[bit + k] = SlotCoder.certain(octet >> (7 - k) & 1);
                }
            }
        }

        @Override
        void write(byte[] slot, boolean stolen, byte[] block, int offset) {
            for (int at = offset, bit = firstBit(stolen); bit < SLOT_BITS; at++, bit += Byte.SIZE) {
                int octet = 0;
                for (int k = 0; k < Byte.SIZE; k++) {
                    octet = octet << 1 | slot[bit + k] >>> 31;
                }
                block[at] = (byte) octet;
            }
        }
    },

    /** The channel file of the ETSI programs: six groups of a marker and 114 values, in little-endian 16-bit words. */
    WORDS {
        @Override
        int bytes(boolean stolen) {
            return GROUPS * GROUP_BYTES;
        }

        /** Programs differ in the high byte of a negative value, so only the low byte counts. */
        @Override
        void read(byte[] block, int offset, boolean stolen, byte[] slot) {
            for (int bit = firstBit(stolen); bit < SLOT_BITS; bit++) {
                slot[bit] = block[offset + wordOffset(bit)];
            }
        }

        @Override
        void write(byte[] slot, boolean stolen, byte[] block, int offset) {
            Arrays.fill(block, offset, offset + bytes(stolen), (byte) 0);
            for (int group = 0; group < GROUPS; group++) {
                block[offset + group * GROUP_BYTES] = (byte) (FIRST_MARKER_LOW + group);
                block[offset + group * GROUP_BYTES + 1] = MARKER_HIGH;
            }
            for (int bit = firstBit(stolen); bit < SLOT_BITS; bit++) {
                block[offset + wordOffset(bit)] = slot[bit];
            }
        }

        @Override
        String misfit(byte[] block, int offset) {
            boolean marked = block[offset] == FIRST_MARKER_LOW && block[offset + 1] == MARKER_HIGH;
            return marked ? "" : "the slot does not start with the marker 0x6B21";
        }
    };

    private static final int GROUPS = 6;
    private static final int GROUP_VALUES = 114;
    private static final int GROUP_BYTES = Short.BYTES * (1 + GROUP_VALUES);
    private static final byte FIRST_MARKER_LOW = 0x21;
    private static final byte MARKER_HIGH = 0x6B;

    abstract int bytes(boolean stolen);

    abstract void read(byte[] block, int offset, boolean stolen, byte[] slot);

    abstract void write(byte[] slot, boolean stolen, byte[] block, int offset);

    String misfit(byte[] block, int offset) {
        return "";
    }

    private static int firstBit(boolean stolen) {
        return stolen ? HALF_SLOT_BITS : 0;
    }

    private static int wordOffset(int bit) {
        return Short.BYTES * (1 + bit + bit / GROUP_VALUES);
    }
}
