package io.crosspatch.codec;

import io.crosspatch.codec.amr.Amr;
import io.crosspatch.codec.imbe.Imbe;
import io.crosspatch.codec.pcm.PcmFormats;
import io.crosspatch.codec.tetra.Tetra;
import io.crosspatch.codec.tetrachannel.TetraChannel;
import io.crosspatch.codec.tetrapol.Tetrapol;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Every format that the engine knows. A new codec is registered here and nowhere else. */
public final class Formats {
    private static final List<Format> ALL = register();

    private Formats() {}

    private static List<Format> register() {
        List<Format> formats = new ArrayList<>();
        formats.addAll(PcmFormats.all());
        formats.add(Tetra.PACKED);
        formats.add(Tetra.SERIAL);
        formats.addAll(Imbe.formats());
        formats.addAll(TetraChannel.formats());
        formats.addAll(Tetrapol.formats());
        formats.addAll(Amr.formats());
        return List.copyOf(formats);
    }

    /** The formats with their default options. */
    public static List<Format> all() {
        return ALL;
    }

    /** Finds a format by its name, in any letter case. */
    public static Optional<Format> find(String name) {
        return ALL.stream()
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /**
     * Returns the format of this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Format named(String name) {
        return find(name).orElseThrow(() -> new IllegalArgumentException("no format is called '" + name + "'"));
    }
}
