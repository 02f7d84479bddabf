package io.crosspatch.rtp.payload;

/** The blocks of one packet, laid end to end as a file holds them, each with a bad-frame flag. Reused. */
public final class Blocks {
    /** The most blocks that one packet may hold. */
    public static final int MAX_COUNT = 64;

    private static final int MAX_BYTES = 2048 + MAX_COUNT;

    private final byte[] bytes = new byte[MAX_BYTES];
    private final int[] ends = new int[MAX_COUNT];
    private long badFlags;
    private int count;

    public void clear() {
        count = 0;
        badFlags = 0;
    }

    public boolean hasRoomFor(int length) {
        return count < MAX_COUNT && size() + length <= MAX_BYTES;
    }

    /** Adds the {@code length} bytes from {@link #size()} on as a block, and returns its offset. */
    public int add(int length, boolean bad) {
        int offset = size();
        badFlags |= bad ? 1L << count : 0;
        ends[count++] = offset + length;
        return offset;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int count() {
        return count;
    }

    /** The bytes in all blocks. */
    public int size() {
        return offset(count);
    }

    public int offset(int block) {
        return block == 0 ? 0 : ends[block - 1];
    }

    public boolean isBad(int block) {
        return (badFlags >>> block & 1) != 0;
    }
}
