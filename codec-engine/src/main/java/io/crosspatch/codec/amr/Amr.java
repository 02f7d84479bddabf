package io.crosspatch.codec.amr;

import io.crosspatch.codec.Format;
import io.crosspatch.codec.tetrachannel.TetraChannel;
import java.util.List;

/** The formats of AMR. Only encoding and decoding need the system's library; framing and channel coding do not. */
public final class Amr {
    private Amr() {}

    /** The formats {@code amr} and {@code amr-fec}. */
    public static List<Format> formats() {
        return List.of(
                new StorageFormat(new AmrCodec(FrameType.MODE_4_75, true)),
                TetraChannel.amrFormat(new AmrCodec(FrameType.MODE_4_75, false), AmrLibrary::require));
    }
}
