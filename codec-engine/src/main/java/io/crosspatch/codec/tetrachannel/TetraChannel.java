package io.crosspatch.codec.tetrachannel;

import io.crosspatch.codec.Codec;
import io.crosspatch.codec.Format;
import io.crosspatch.codec.tetra.Tetra;
import java.util.List;

/** The formats that hold TETRA traffic slots. */
public final class TetraChannel {
    private TetraChannel() {}

    /** The formats {@code tetra-fec} and {@code 690}. */
    public static List<Format> formats() {
        return List.of(acelpFormat("tetra-fec", SlotLayout.PACKED), acelpFormat("690", SlotLayout.WORDS));
    }

    /** The format {@code amr-fec}, for a codec that makes and accepts only frames of 4.75 kbit/s. */
    public static Format amrFormat(Codec codec, Runnable codecLoader) {
        return new SlotFormat("amr-fec", codec, codecLoader, SlotContents.AMR, SlotLayout.PACKED, false);
    }

    private static Format acelpFormat(String name, SlotLayout layout) {
        return new SlotFormat(name, Tetra.CODEC, () -> {}, SlotContents.ACELP, layout, false);
    }
}
