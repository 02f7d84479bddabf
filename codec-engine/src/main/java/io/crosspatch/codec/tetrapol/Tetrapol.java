package io.crosspatch.codec.tetrapol;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import java.util.List;

/** The TETRAPOL codec and its formats. It follows PAS 0001-7, with an estimated LAR table. */
public final class Tetrapol {
    static final Codec CODEC = new TetrapolCodec(LarTableFile.bundled());

    private Tetrapol() {}

    /** The formats {@code tetrapol} and {@code tetrapol-fec}. */
    public static List<Format> formats() {
        return List.of(new PlainFormat(CODEC), new ChannelFormat(CODEC, Band.UHF, 0, 0));
    }
}
