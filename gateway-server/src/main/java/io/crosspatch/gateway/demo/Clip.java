package io.crosspatch.gateway.demo;

import io.crosspatch.gateway.file.FormatChoice;
import io.crosspatch.gateway.file.InputFile;
import java.nio.file.Path;
import java.util.Objects;

/** The bundled P25 transmissions. The README beside them gives their credit. */
enum Clip {
    LONG("librivox-1.imbe"),
    SHORT("librivox-2.imbe");

    private final String resource;

    Clip(String resource) {
        this.resource = resource;
    }

    InputFile open() {
        return InputFile.open(
                Objects.requireNonNull(Clip.class.getResourceAsStream(resource)),
                Path.of(resource),
                FormatChoice.BY_EXTENSION);
    }
}
