package io.crosspatch.codec.tetra;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;

/** The TETRA ACELP codec and its formats without channel coding. */
public final class Tetra {
    /** The speech bits in a frame. */
    public static final int FRAME_BITS = 137;

    /** The size of a frame: its bits, most significant first, then seven zero bits. */
    public static final int FRAME_BYTES = 18;

    /** The codec {@code tetra}. */
    public static final Codec CODEC = AcelpCodec.STANDARD;

    /** The format {@code tetra}: frames as they are. */
    public static final Format PACKED = new PackedFormat();

    /** The format {@code cod}: the serial file of the ETSI programs. */
    public static final Format SERIAL = new SerialFormat();

    private Tetra() {}
}
